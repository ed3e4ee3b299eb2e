//! Compares models with measurements and calibrates them.
