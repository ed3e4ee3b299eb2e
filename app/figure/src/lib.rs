//! What a plot shows, apart from where it is drawn.
