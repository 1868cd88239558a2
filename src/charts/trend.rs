//! The best and the mean score of a population, generation by generation.

use super::axis::{Axis, Notation};
use super::canvas::{Size, Stroke, Symbol, Tone};
use super::legend::{Legend, LegendKey};
use super::plot::{Chart, Plot};

/// `scores` has the best and the mean of each generation in which some individual kept the rules.
pub fn trend(scores: &[Option<[f64; 2]>], labels: &[String; 2], size: Size) -> Chart {
    let lines = [(Tone::Accent, Stroke::Solid), (Tone::Second, Stroke::Dotted)];
    let mut legend = Legend::default();
    for (label, (tone, stroke)) in labels.iter().zip(lines) {
        legend.add(LegendKey::Series(tone, Some(stroke), None), label);
    }
    let span = [0.0, scores.len().next_multiple_of(20) as f64];
    let x = Axis::new("Generation", "", &span).written_as(Notation::Count);
    let all: Vec<f64> = scores.iter().flatten().flatten().copied().collect();
    let mut plot = Plot::new(
        size,
        x,
        Axis::new("Fitness, as the score", "", &all).padded(0.1, 0.1),
        &legend,
        0,
    );
    plot.grid();
    for (which, (tone, stroke)) in lines.into_iter().enumerate() {
        let pixels: Vec<_> = (1..)
            .zip(scores)
            .filter_map(|(generation, &both)| Some(plot.place(generation.into(), both?[which])))
            .collect();
        plot.canvas.symbols(tone, Symbol::Dot, 3, &pixels[pixels.len().saturating_sub(1)..]);
        plot.canvas.lines(tone, stroke, &[pixels]);
    }
    let [best, mean] = labels;
    plot.finish(&format!("Line chart of the score in each generation. {best}. {mean}."))
}
