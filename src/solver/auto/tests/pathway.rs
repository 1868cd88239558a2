//! The rules of format 2, one small case for each.

use super::solved;
use crate::testing::case;

#[test]
fn each_edge_case_has_the_greenest_plan_of_its_notes_and_is_proved_optimal() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/pathway");
    let files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(files.len() >= 14);
    for file in files {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let scenario = case(&format!("pathway/{name}"));
        let solution = solved(&scenario);
        let greenest = solution.plans.last().unwrap();
        let claim =
            format!("The greenest plan costs {} and cuts {} t.", greenest.cost.0, greenest.co2.0);
        assert!(scenario.spec.notes.ends_with(&claim), "{name}: {claim}");
        assert!(solution.bound.unwrap().optimal, "{name}");
    }
}
