//! The statistics of a run of samples.

/// Two of them merge into that of both runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub min: f64,
    pub max: f64,
    pub count: u32,
    pub has_gap: bool,
    pub(super) sum: f64,
    squares: f64,
}

impl Summary {
    pub(super) const EMPTY: Self = Self {
        min: f64::INFINITY,
        max: f64::NEG_INFINITY,
        count: 0,
        has_gap: false,
        sum: 0.0,
        squares: 0.0,
    };

    pub(super) fn of(value: f64) -> Self {
        if value.is_nan() {
            return Self { has_gap: true, ..Self::EMPTY };
        }
        Self {
            min: value,
            max: value,
            count: 1,
            has_gap: false,
            sum: value,
            squares: value * value,
        }
    }

    pub(super) fn merged(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            count: self.count + other.count,
            has_gap: self.has_gap || other.has_gap,
            sum: self.sum + other.sum,
            squares: self.squares + other.squares,
        }
    }

    pub fn mean(&self) -> f64 {
        self.sum / f64::from(self.count)
    }

    pub fn rms(&self) -> f64 {
        (self.squares / f64::from(self.count)).sqrt()
    }
}
