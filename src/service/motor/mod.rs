//! Whether a motor's rating plate is plausible. The checks only warn: special motors exist.

mod device;
mod figures;
mod limits;
mod power;
mod speed;
#[cfg(test)]
mod tests;
mod verdict;
mod voltage;

pub use device::{findings, is_entered, review, with_overwritten};
