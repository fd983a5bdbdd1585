//! Holds the code to `docs/architecture.md`.

mod contents;
mod resolve;
mod rules;
mod table;
mod tests;
mod tree;
