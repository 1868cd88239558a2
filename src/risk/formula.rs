//! One figure of a plan as a formula in the estimates' factors. A plan's books are so done once,
//! and a future then takes only a few multiplications for each project.

use super::Estimate;
use super::futures::Futures;
use crate::model::ScenarioSpec;

/// A constant plus terms.
#[derive(Default)]
pub struct Formula {
    pub constant: f64,
    pub terms: Vec<Term>,
}

/// The estimate's factor times an amount, of which parts move with the factors of carriers.
pub struct Term {
    pub estimate: Estimate,
    pub amount: f64,
    pub by_carrier: Vec<(Estimate, f64)>,
    /// If given, only a positive amount counts, with this weight. That is what an overlap takes.
    pub weight_if_positive: Option<f64>,
}

impl Term {
    pub fn new(estimate: Estimate, amount: f64) -> Self {
        Self { estimate, amount, by_carrier: Vec::new(), weight_if_positive: None }
    }
}

impl Formula {
    /// Its value in each of the futures.
    pub fn values(&self, futures: &Futures) -> Vec<f64> {
        self.evaluate(futures.count(), |estimate| futures.factors(estimate))
    }

    /// Its value when every estimate is right.
    pub fn as_planned(&self) -> f64 {
        self.evaluate(1, |_| &[1.0])[0]
    }

    /// Its values when one estimate is multiplied by each of two factors, and the others are right.
    pub fn with_one_off(&self, estimate: Estimate, factors: [f64; 2]) -> [f64; 2] {
        let values = self.evaluate(2, |it| if it == estimate { &factors } else { &[1.0; 2] });
        [values[0], values[1]]
    }

    /// A value that no future exceeds.
    pub fn upper_limit(&self, spec: &ScenarioSpec) -> f64 {
        let ends = |estimate: Estimate, amount: f64| {
            let range = estimate.range(spec).unwrap_or_default();
            let [a, b] = [range.low, range.high].map(|end| amount * (1.0 + end));
            [a.min(b), a.max(b)]
        };
        let most = |term: &Term| {
            let add = |sums: [f64; 2], &(carrier, part): &(Estimate, f64)| {
                let [least, most] = ends(carrier, part);
                [sums[0] + least, sums[1] + most]
            };
            let amounts = term.by_carrier.iter().fold([term.amount; 2], add);
            let weighted =
                |it: f64| term.weight_if_positive.map_or(it, |weight| weight * it.max(0.0));
            ends(term.estimate, weighted(amounts[0]).max(weighted(amounts[1])))[1]
        };
        self.constant + self.terms.iter().map(most).sum::<f64>()
    }

    fn evaluate<'a>(&self, count: usize, factors: impl Fn(Estimate) -> &'a [f64]) -> Vec<f64> {
        let (mut sums, mut amounts) = (vec![self.constant; count], Vec::new());
        for &Term { estimate, amount, ref by_carrier, weight_if_positive } in &self.terms {
            let each = sums.iter_mut().zip(factors(estimate));
            // The first two arms are the third, made quick for the usual terms.
            match (&by_carrier[..], weight_if_positive) {
                ([], None) => each.for_each(|(sum, own)| *sum += own * amount),
                (&[(carrier, part)], None) => each
                    .zip(factors(carrier))
                    .for_each(|((sum, own), factor)| *sum += own * (amount + part * factor)),
                _ => {
                    amounts.clear();
                    amounts.resize(count, amount);
                    for &(carrier, part) in by_carrier {
                        let each = amounts.iter_mut().zip(factors(carrier));
                        each.for_each(|(amount, factor)| *amount += part * factor);
                    }
                    let (above, below) = weight_if_positive.map_or((1.0, 1.0), |it| (it, 0.0));
                    each.zip(&amounts).for_each(|((sum, own), &amount)| {
                        *sum += own * amount * if amount > 0.0 { above } else { below };
                    });
                }
            }
        }
        sums
    }
}
