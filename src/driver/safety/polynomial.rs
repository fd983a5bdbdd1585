//! Polynomials over GF(2), just enough to find what several CRC code words have in common.

/// Bit n of the little-endian limbs is the coefficient of xⁿ. No leading limb is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(Vec<u64>);

impl Polynomial {
    /// The first byte's top bit is the highest coefficient.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let limb = |chunk: &[u8]| chunk.iter().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
        let mut polynomial = Self(bytes.rchunks(8).map(limb).collect());
        polynomial.trim();
        polynomial
    }

    fn trim(&mut self) {
        while self.0.pop_if(|limb| *limb == 0).is_some() {}
    }

    fn degree(&self) -> Option<usize> {
        let (top, lower) = self.0.split_last()?;
        Some(lower.len() * 64 + top.ilog2() as usize)
    }

    /// Subtracts `other` × x^`shift`, which must not have a higher degree than `self`.
    fn subtract_shifted(&mut self, other: &Self, shift: usize) {
        let mut carry = 0;
        // The added zero takes the last carry.
        let other_limbs = other.0.iter().chain([&0]);
        for (limb, &other_limb) in self.0[shift / 64..].iter_mut().zip(other_limbs) {
            let shifted = u128::from(other_limb) << (shift % 64) | carry;
            *limb ^= shifted as u64;
            carry = shifted >> 64;
        }
        self.trim();
    }

    /// The greatest common divisor, by Euclid's algorithm.
    pub fn gcd(mut self, mut divisor: Self) -> Self {
        while let Some(divisor_degree) = divisor.degree() {
            while let Some(degree) = self.degree()
                && degree >= divisor_degree
            {
                self.subtract_shifted(&divisor, degree - divisor_degree);
            }
            std::mem::swap(&mut self, &mut divisor);
        }
        self
    }

    /// The CRC-16 polynomials that divide this one, without their x¹⁶. `None` while it is too
    /// large to single any out.
    pub fn crc16_divisors(&self) -> Option<Vec<u16>> {
        let &[limb] = self.0.as_slice() else { return None };
        let odd = limb >> limb.trailing_zeros();
        let divides = |&low: &u16| {
            let mut rest = odd;
            while let Some(shift) = rest.checked_ilog2().and_then(|degree| degree.checked_sub(16)) {
                rest ^= (0x1_0000 | u64::from(low)) << shift;
            }
            rest == 0
        };
        match odd.ilog2() {
            ..16 => Some(Vec::new()),
            16 => Some(vec![odd as u16]),
            17..=32 => Some((1..=u16::MAX).step_by(2).filter(divides).collect()),
            _ => None,
        }
    }
}
