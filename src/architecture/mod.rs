//! Holds the code to `docs/architecture.md`.

mod contents;
mod resolve;
mod rules;
mod substrings;
mod table;
mod tests;
mod tree;
