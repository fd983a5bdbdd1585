//! Finds the recipes that reproduce a module's checksums.
//!
//! A CRC is linear, so the XOR of two samples, each with its checksum appended, is a multiple of
//! the polynomial whatever the start value and the final XOR are. The greatest common divisor of
//! a few such differences therefore gives any polynomial, for each way of laying out the bytes.

use super::polynomial::Polynomial;
use super::recipe::Recipe;
use super::rules::SafetyRules;
use crate::catalog::{Model, Values};

/// A module's settings, with the checksum that it gave for them.
pub type Observation = (Values, u16);

/// The bytes that a layout feeds, with the checksum that has to come out.
type FedBytes = (Vec<u8>, u16);

#[derive(Default, PartialEq, Eq)]
pub struct FoundRecipes {
    /// The likeliest first.
    pub recipes: Vec<Recipe>,
    /// For some layout, the samples are too few to single out a polynomial.
    pub undetermined: bool,
}

pub fn search(
    rules: &dyn SafetyRules,
    model: &Model,
    observations: &[Observation],
) -> FoundRecipes {
    let mut found = FoundRecipes::default();
    for layout in layouts(rules, model) {
        let Some(messages) = messages(&layout, model, observations) else { continue };
        if let Some(polynomials) = common_divisor(&layout, &messages).crc16_divisors()
            && let Some((bytes, checksum)) = messages.first()
        {
            for polynomial in polynomials {
                let recipe = Recipe { polynomial, ..layout.clone() };
                found.recipes.push(with_start_and_final_xor(&recipe, bytes, *checksum));
            }
        } else {
            found.undetermined = true;
        }
    }
    found.recipes.sort_by_key(|recipe| !has_usual_final_xor(recipe));
    found
}

/// Every layout that is tried, with the polynomial, start value and final XOR still open.
fn layouts(rules: &dyn SafetyRules, model: &Model) -> Vec<Recipe> {
    let guess = Recipe::profisafe(model);
    let all: Vec<_> = guess.fields.iter().map(|(id, _)| id.as_str()).collect();
    let mut of_older_firmware = all.clone();
    of_older_firmware.retain(|id| !rules.parameters().optional.contains(id));
    let mut with_address = all.clone();
    with_address.push(rules.parameters().f_address);

    let mut layouts = Vec::new();
    for ids in [all, of_older_firmware, with_address] {
        for fixed_width in [Some(2), None, Some(4)] {
            let mut fields = Vec::new();
            for &id in &ids {
                fields.push((id.to_owned(), fixed_width.unwrap_or_else(|| least_width(model, id))));
            }
            // Each of four bits makes one choice.
            for choices in 0..16 {
                let mut layout = Recipe {
                    fields: fields.clone(),
                    little_endian: choices & 1 != 0,
                    reflected: choices & 2 != 0,
                    swapped: choices & 4 != 0,
                    ..guess
                };
                if choices & 8 != 0 {
                    layout.fields.reverse();
                }
                layouts.push(layout);
            }
        }
    }
    layouts
}

fn least_width(model: &Model, id: &str) -> u8 {
    match model.parameter(id).and_then(|parameter| parameter.integer_range()) {
        Some((_, max)) if max <= 255 => 1,
        _ => 2,
    }
}

/// `None` if a sample lacks a value that the layout needs.
fn messages(layout: &Recipe, model: &Model, observations: &[Observation]) -> Option<Vec<FedBytes>> {
    let mut messages = Vec::new();
    for (values, checksum) in observations {
        messages.push((layout.bytes(model, values).ok()?, *checksum));
    }
    Some(messages)
}

fn common_divisor(layout: &Recipe, messages: &[FedBytes]) -> Polynomial {
    let low_byte_first = layout.reflected != layout.swapped;
    let mut code_words: Vec<Vec<u8>> = Vec::new();
    for (bytes, checksum) in messages {
        let appended = if low_byte_first { checksum.to_le_bytes() } else { checksum.to_be_bytes() };
        code_words.push(bytes.iter().chain(&appended).map(|&byte| layout.as_fed(byte)).collect());
    }
    let mut divisor = Polynomial::default();
    for pair in code_words.windows(2) {
        let difference: Vec<_> = pair[0].iter().zip(&pair[1]).map(|(a, b)| a ^ b).collect();
        divisor = divisor.gcd(Polynomial::from_bytes(&difference));
    }
    divisor
}

fn has_usual_final_xor(recipe: &Recipe) -> bool {
    matches!(recipe.final_xor, 0 | 0xFFFF)
}

/// Messages of one length cannot tell the start value from the final XOR. A usual pair is taken
/// if one fits, and otherwise the final XOR stands for both.
fn with_start_and_final_xor(recipe: &Recipe, bytes: &[u8], checksum: u16) -> Recipe {
    let starting_at = |start| {
        let mut fitted = Recipe { start, ..recipe.clone() };
        let difference = fitted.checksum(bytes) ^ checksum;
        fitted.final_xor = if fitted.swapped { difference.swap_bytes() } else { difference };
        fitted
    };
    let from_ones = starting_at(0xFFFF);
    if has_usual_final_xor(&from_ones) { from_ones } else { starting_at(0) }
}
