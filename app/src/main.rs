//! The program `bancada`.

fn main() {}
