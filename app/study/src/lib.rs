//! Sweeps, optimises and ranks the parameters of any model.
