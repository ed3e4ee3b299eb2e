//! The `study` side of the real binary.
