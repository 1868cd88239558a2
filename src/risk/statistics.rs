//! Summaries of a sample, which must not be empty.

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn covariance(a: &[f64], b: &[f64]) -> f64 {
    let (mean_a, mean_b) = (mean(a), mean(b));
    a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum::<f64>() / a.len() as f64
}

/// Pearson's, or 0 if either never varies.
pub fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let spread = (covariance(a, a) * covariance(b, b)).sqrt();
    if spread > 0.0 { covariance(a, b) / spread } else { 0.0 }
}

/// The least of `values` that at least this share of them do not exceed.
pub fn percentile(values: &mut [f64], share: f64) -> f64 {
    let rank = (share * values.len() as f64).ceil() as usize;
    *values.select_nth_unstable_by(rank.clamp(1, values.len()) - 1, f64::total_cmp).1
}
