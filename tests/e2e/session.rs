//! The `session` side of the real binary.
