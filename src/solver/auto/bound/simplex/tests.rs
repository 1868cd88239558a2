//! A primal solution that is feasible and meets the Lagrangian bound of its duals is optimal. These
//! tests work out both from the columns alone.

use super::{MasterColumn, Simplex};
use crate::model::Schedule;
use crate::solver::random::Random;

/// For each tree its columns, each a score and a coefficient for every row.
type TreeColumns = Vec<Vec<(f64, Vec<f64>)>>;

struct SimplexRun {
    objective: f64,
    duals: Vec<f64>,
    pivots: usize,
    is_feasible: bool,
}

fn column(trees: &TreeColumns, tree: usize, index: usize) -> MasterColumn {
    let (score, entries) = &trees[tree][index];
    let entries = entries.iter().copied().enumerate().filter(|entry| entry.1 != 0.0).collect();
    MasterColumn { tree, score: *score, entries, builds: Schedule::default() }
}

fn value((score, entries): &(f64, Vec<f64>), duals: &[f64]) -> f64 {
    score - entries.iter().zip(duals).map(|(entry, dual)| entry * dual).sum::<f64>()
}

/// Starts from each tree's first column, and enters the first improving column that it meets.
fn solve(trees: &TreeColumns, limits: &[f64]) -> SimplexRun {
    let mut simplex = Simplex::new(limits, (0..trees.len()).map(|t| column(trees, t, 0)).collect());
    let (mut duals, mut pivots) = (vec![0.0; limits.len()], 0);
    for width in [0.1, 1.0, 10.0, 1e3, 1e5] {
        simplex.set_box(&duals, width);
        simplex.keep_duals_in_box(&mut 0);
        loop {
            let before = pivots;
            for (tree, columns) in trees.iter().enumerate() {
                for (index, own) in columns.iter().enumerate() {
                    let to_beat = simplex.value_of_key(tree) + simplex.tolerance();
                    if value(own, simplex.duals()) > to_beat
                        && simplex.enter(column(trees, tree, index), &mut 0)
                    {
                        simplex.keep_duals_in_box(&mut 0);
                        pivots += 1;
                    }
                }
            }
            assert!(pivots < 1_000_000, "it cycles");
            if pivots == before {
                break;
            }
        }
        duals = simplex.duals().to_vec();
        if !simplex.box_binds() {
            break;
        }
    }
    let (mut used, mut weights, mut objective) =
        (vec![0.0; limits.len()], vec![0.0; trees.len()], 0.0);
    for (weight, column) in simplex.weighted_columns() {
        column.entries.iter().for_each(|&(row, entry)| used[row] += weight * entry);
        weights[column.tree] += weight;
        objective += weight * column.score;
    }
    assert!(weights.iter().all(|weight| (weight - 1.0).abs() < 1e-7), "{weights:?}");
    let is_feasible = used.iter().zip(limits).all(|(used, limit)| *used <= limit + 1e-7);
    assert!(is_feasible || simplex.box_binds());
    SimplexRun { objective, duals, pivots, is_feasible }
}

#[track_caller]
fn assert_optimal(trees: &TreeColumns, limits: &[f64]) -> SimplexRun {
    let run = solve(trees, limits);
    let best =
        |tree: &Vec<_>| tree.iter().map(|own| value(own, &run.duals)).fold(f64::MIN, f64::max);
    let of_limits: f64 = limits.iter().zip(&run.duals).map(|(limit, dual)| limit * dual).sum();
    let bound = trees.iter().map(best).sum::<f64>() + of_limits;
    assert!(run.is_feasible);
    assert!(
        (bound - run.objective).abs() < 1e-7 * (1.0 + bound.abs()),
        "{bound} {}",
        run.objective
    );
    run
}

/// Trees whose first column is empty, with `columns` more that have drawn figures.
fn drawn(trees: usize, columns: usize, rows: usize, mut draw: impl FnMut() -> f64) -> TreeColumns {
    let mut one = |index| match index {
        0 => (0.0, vec![0.0; rows]),
        _ => (draw(), (0..rows).map(|_| draw()).collect()),
    };
    (0..trees).map(|_| (0..=columns).map(&mut one).collect()).collect()
}

#[test]
fn a_knapsack_is_filled_by_value_for_weight_and_priced_by_its_split_item() {
    let item = |value, weight| vec![(0.0, vec![0.0]), (value, vec![weight])];
    let run =
        assert_optimal(&vec![item(120.0, 30.0), item(100.0, 20.0), item(60.0, 10.0)], &[50.0]);
    assert!((run.objective - 240.0).abs() < 1e-9 && (run.duals[0] - 4.0).abs() < 1e-9);
}

#[test]
fn a_start_that_breaks_a_row_is_repaired() {
    // The row asks for at least half of the column that loses 3.
    let run = assert_optimal(&vec![vec![(0.0, vec![0.0]), (-3.0, vec![-2.0])]], &[-1.0]);
    assert!((run.objective + 1.5).abs() < 1e-9);
}

#[test]
fn rows_that_cannot_be_kept_leave_the_box_binding() {
    assert!(!solve(&vec![vec![(0.0, vec![0.0]), (1.0, vec![-1.0])]], &[-2.0]).is_feasible);
}

#[test]
fn beales_example_of_cycling_is_solved() {
    let variable = |score, entries: [f64; 2]| vec![(0.0, vec![0.0; 2]), (score, entries.to_vec())];
    let trees = vec![
        variable(0.75, [0.25, 0.5]),
        variable(-150.0, [-60.0, -90.0]),
        variable(0.02, [-0.04, -0.02]),
        variable(-6.0, [9.0, 3.0]),
    ];
    assert!((assert_optimal(&trees, &[0.0, 0.0]).objective - 0.05).abs() < 1e-9);
}

#[test]
fn degenerate_programs_end_at_an_optimum() {
    for seed in 0..200 {
        // Few distinct figures, and limits of zero, make ties in most ratio tests.
        let mut random = Random::new(seed, 0);
        let trees = drawn(12, 3, 8, || random.pick(&[-1.0, 0.0, 0.0, 1.0, 1.0]));
        let limits: Vec<f64> = (0..8).map(|_| random.pick(&[0.0, 0.0, 1.0, 2.0])).collect();
        assert_optimal(&trees, &limits);
    }
}

#[test]
fn the_inverse_stays_accurate_over_thousands_of_pivots() {
    let mut random = Random::new(1, 0);
    let trees = drawn(400, 10, 40, || random.skewed());
    let run = assert_optimal(&trees, &[30.0; 40]);
    assert!(run.pivots > 2_000, "{}", run.pivots);
}
