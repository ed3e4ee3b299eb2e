//! Comparisons and fits of a small device whose answers can be worked out by hand. All data is synthetic.

mod compare;
mod figures;
mod fit;
mod mapping;
mod rig;
