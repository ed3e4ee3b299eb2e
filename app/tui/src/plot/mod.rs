//! The plot widget.
