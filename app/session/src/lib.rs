//! Saves, reopens and reruns what a user has set up.
