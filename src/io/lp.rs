//! The exact model as an LP file, for those who audit with a general solver.
