//! Whole studies of a small model whose answers are known in closed form.

#![cfg(test)]

mod charts;
mod files;
mod optimize;
mod rig;
mod sensitivity;
mod sweep;
