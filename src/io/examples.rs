//! The built-in examples. All their figures are illustrative.

use crate::model::Scenario;

pub struct Example {
    /// What the command line calls it.
    pub name: &'static str,
    pub title: &'static str,
    pub json: &'static str,
}

macro_rules! example {
    ($name:literal, $title:literal) => {
        Example {
            name: $name,
            title: $title,
            json: include_str!(concat!("../../examples/", $name, ".json")),
        }
    };
}

/// The first is the one that `greenberth example` prints when it is given no name.
pub static ALL: [Example; 6] = [
    example!("port-8", "Coastal port: eight projects, five years"),
    example!("port-30", "Estuary port: choosing among 30 projects"),
    example!("campus", "University campus: heat, power and travel"),
    example!("worked-example", "The paper's worked decoding example"),
    example!("harbour", "Northern harbour: half the emissions by 2035"),
    example!("council", "Town council: buildings, fleet and street lights"),
];

pub fn named(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name == name)
}

impl Example {
    pub fn scenario(&self) -> Scenario {
        super::scenario::read(self.json.as_bytes()).expect("the examples are valid")
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_example_is_valid_and_listed_under_its_own_name() {
        for example in &super::ALL {
            assert_eq!(example.scenario().spec.name, example.title);
        }
    }
}
