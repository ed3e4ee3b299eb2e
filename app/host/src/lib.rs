//! Loads plugins in worker processes and runs their models.
