//! Round figures, of two significant digits, and a search for the nearest one that works.

/// The figures from 10 to 99.
const IN_A_DECADE: i32 = 90;

/// A round figure, as its position among all of them: 0 stands for 10, 1 for 11, and 90 for 100.
#[derive(Clone, Copy)]
pub struct RoundFigure(i32);

impl RoundFigure {
    /// The largest round figure that is at most `value`, which must be above zero.
    pub fn under(value: f64) -> Self {
        // A trifle is added so that 59.999999999 counts as the 60 that it stands for.
        let value = value * (1.0 + 1e-11);
        let decade = libm::floor(libm::log10(value)).clamp(-20.0, 20.0) - 1.0;
        let digits = (value / libm::pow(10.0, decade)) as i32;
        Self(decade as i32 * IN_A_DECADE + digits.min(100) - 10)
    }

    pub fn value(self) -> f64 {
        let digits = f64::from(10 + self.0.rem_euclid(IN_A_DECADE));
        let decade = self.0.div_euclid(IN_A_DECADE);
        // Powers of ten are exact where their inverses are not.
        let power = libm::pow(10.0, decade.abs().into());
        if decade < 0 { digits / power } else { digits * power }
    }

    /// The round figure that is this many steps above it.
    pub fn up(self, steps: i32) -> Self {
        Self(self.0 + steps)
    }

    pub fn decades_down(self, decades: i32) -> Self {
        self.up(-decades * IN_A_DECADE)
    }

    /// Bisects from this figure, which works, towards `fails`, and gives the last that did work.
    pub fn nearest_to(self, fails: Self, mut works: impl FnMut(f64) -> bool) -> Self {
        let (mut good, mut bad) = (self.0, fails.0);
        while good.abs_diff(bad) > 1 {
            let middle = good.midpoint(bad);
            *(if works(Self(middle).value()) { &mut good } else { &mut bad }) = middle;
        }
        Self(good)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_rounded_down_to_two_digits() {
        let values = [0.0347, 1.0, 59.999_999_999_99, 99.9, 100.0, 19_760_000.0];
        assert_eq!(
            values.map(|v| RoundFigure::under(v).value()),
            [0.034, 1.0, 60.0, 99.0, 100.0, 19e6]
        );
    }

    #[test]
    fn the_search_ends_on_the_nearest_figure_that_works_from_either_side() {
        let (low, high) = (RoundFigure::under(0.5), RoundFigure::under(9_000.0));
        assert_eq!(high.nearest_to(low, |amount| amount >= 16.7).value(), 17.0);
        assert_eq!(low.nearest_to(high, |goal| goal <= 645.0).value(), 640.0);
    }
}
