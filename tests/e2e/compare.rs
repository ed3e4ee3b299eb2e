//! The `compare` side of the real binary.
