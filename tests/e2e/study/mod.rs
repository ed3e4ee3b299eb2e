//! `sweep`, `merge`, `optimize`, `sensitivity` and `study`.

mod commands;
mod long;
mod named;

/// The words of a command that has no space inside any of them.
fn words(command: &str) -> Vec<&str> {
    command.split_whitespace().collect()
}
