//! A shared link: a scenario, the controls and the chosen plan, as text for an address's fragment.
//!
//! The text is the number of the scenario's format, a full stop, and zlib data in URL-safe base64.
//! The data is one line of JSON for the controls and the plan, followed by the scenario file.

mod choice;
#[cfg(test)]
mod tests;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

pub use self::choice::PlanChoice;
use crate::explain::WhatIf;
use crate::model::{
    Build, Mistake, Mistakes, NEWEST_FORMAT, Place, Plan, Scenario, ScenarioSpec, limits,
};
use crate::solver::Settings;
use crate::{check, io};

/// Excel takes links of up to 2,080 characters, and some mail and chat programs stop near there too.
pub const SAFE_CHARACTERS: usize = 2_000;
/// A longer link is cut or refused by so many programs that it is not offered.
pub const MOST_CHARACTERS: usize = 16_000;

#[derive(Clone, Debug, PartialEq)]
pub struct SharedLink {
    pub scenario: ScenarioSpec,
    pub setup: Setup,
    /// The plan itself travels, as a longer search or a later release may find another front. It is
    /// a plan for the scenario with the what-if applied.
    pub plan: Option<Plan>,
}

/// The controls. No field may be renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub what_if: WhatIf,
    pub settings: Settings,
    pub weight: Option<f64>,
    pub choice: PlanChoice,
}

/// Each build of a plan as its project's index, its first year's index and its ratios.
pub type ListedBuilds = Vec<(u16, u8, Vec<f64>)>;

type FirstLine = (Setup, Option<ListedBuilds>);

impl SharedLink {
    /// Whether a fragment is meant as a link, of whatever format.
    pub fn is_meant(text: &str) -> bool {
        text.starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn write(&self) -> String {
        let first: FirstLine = (self.setup.clone(), self.plan.as_ref().map(listed_builds));
        let first = serde_json::to_string(&first).expect("the controls are plain data");
        let text = format!("{first}\n{}", io::scenario::write(&self.scenario));
        let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9));
        format!("{}.{packed}", self.scenario.format())
    }

    /// Nothing in a link is trusted: its scenario is validated, and its plan goes past the checker.
    pub fn read(text: &str) -> Result<Self, Mistakes> {
        let data = unpack(text)?;
        let (first, file) =
            data.split_at(data.iter().position(|&byte| byte == b'\n').ok_or_else(damaged)?);
        let (setup, builds): FirstLine = serde_json::from_slice(first).map_err(|_| damaged())?;
        setup.settings.validate()?;
        let mut fractions = setup.weight.iter().chain(&setup.what_if.confidence);
        if fractions.any(|fraction| !(0.0..=1.0).contains(fraction)) {
            return Err(damaged().into());
        }
        let scenario = io::scenario::read(file)?.spec;
        let varied = Scenario::new(setup.what_if.apply(&scenario))?;
        let broken = || mistake("its plan breaks the rules of its scenario", "Ask for a new link");
        let plan = builds.map(|it| checked_plan(&varied, &it).ok_or_else(broken)).transpose()?;
        Ok(Self { scenario, setup, plan })
    }
}

fn unpack(text: &str) -> Result<Vec<u8>, Mistake> {
    let (format, packed) = text.split_once('.').ok_or_else(damaged)?;
    if format.parse::<u32>().map_err(|_| damaged())? > NEWEST_FORMAT {
        return Err(mistake(
            "it was made by a newer Greenberth",
            "Reload the page to get that version",
        ));
    }
    // Mail programs take the full stop or the bracket after an address for a part of it.
    let packed = packed.trim_end_matches(['.', ',', ')', '>']);
    let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&packed, limits::FILE_BYTES).map_err(|error| {
        match error.status {
            TINFLStatus::HasMoreOutput => {
                mistake("it unpacks past the limit of 20 MB", "Ask for the scenario as a file")
            }
            _ => damaged(),
        }
    })
}

pub fn listed_builds(plan: &Plan) -> ListedBuilds {
    let listed = |build: Build| (build.project as u16, build.start as u8, build.ratios.to_vec());
    plan.schedule.builds().map(listed).collect()
}

/// The plan of these builds, if it keeps every rule of the scenario.
pub fn checked_plan(scenario: &Scenario, builds: &ListedBuilds) -> Option<Plan> {
    let builds = builds.iter().map(|(project, start, ratios)| Build {
        project: (*project).into(),
        start: (*start).into(),
        ratios,
    });
    let is_inside = |build: Build| {
        scenario.projects.get(build.project).is_some_and(|project| {
            project.starts.contains(&build.start)
                && project.durations(build.start).contains(&build.ratios.len())
        })
    };
    let plan = builds.clone().all(is_inside).then(|| Plan::new(scenario, builds.collect()));
    plan.filter(|plan| check::faults(scenario, plan).is_empty())
}

fn damaged() -> Mistake {
    mistake("it is cut off or damaged", "Copy the whole of it, or ask for the scenario as a file")
}

fn mistake(cause: &str, fix: &str) -> Mistake {
    Place::field("The link").mistake(cause, fix)
}
