//! Reads bench files into columns of numbers with units.
