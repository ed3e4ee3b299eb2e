//! The `import` side of the real binary.
