//! Writes plots, tables and reports to files.
