//! The `fit` side of the real binary.
