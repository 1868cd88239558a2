//! The parts of the page that its first answer does not need.
//!
//! `scripts/build` cuts all code that is reached only through [`parts`] into a file of its own,
//! which is fetched once that answer is on show, or as soon as the user asks for one of them.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::classroom::Classroom;
use super::compare::Compare;
use super::export::ExportItems;
use super::frame::ShareDialog;
use super::import::Preview;
use super::kit::{Notice, Notices};
use super::library::Scenarios;
use super::plans::{
    Advanced, Capacities, CashFlow, Further, LowWeightsNote, MoreControls, WeightRangeControls,
    WhatIfEffect,
};
use super::projects::Projects;
use super::risk::{RiskControls, RiskSection, RiskSentence, SaferRounds, no_safe_plan_or};
use super::why::{NoPlan, ProjectPanel, Years};

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Projects,
    Scenarios,
    Compare,
    Classroom,
    WhatIfEffect,
    LowWeightsNote,
    CashFlow,
    Capacities,
    MoreControls,
    WeightRangeControls,
    Advanced,
    NoPlan,
    ProjectPanel,
    Years,
    Further,
    RiskSentence,
    RiskSection,
    RiskControls,
    SaferRounds,
    Share,
    Import,
    ExportItems,
}

type Draw = fn(Part) -> AnyView;

#[derive(Clone, Copy)]
pub struct LazyCode {
    draw: RwSignal<Option<Draw>>,
    notices: Notices,
}

fn draw(part: Part) -> AnyView {
    match part {
        Part::Projects => Projects().into_any(),
        Part::Scenarios => Scenarios().into_any(),
        Part::Compare => Compare().into_any(),
        Part::Classroom => Classroom().into_any(),
        Part::WhatIfEffect => WhatIfEffect().into_any(),
        Part::LowWeightsNote => LowWeightsNote().into_any(),
        Part::CashFlow => CashFlow().into_any(),
        Part::MoreControls => MoreControls().into_any(),
        Part::WeightRangeControls => WeightRangeControls().into_any(),
        Part::Advanced => Advanced().into_any(),
        Part::Capacities => Capacities().into_any(),
        Part::NoPlan => no_safe_plan_or(|| NoPlan().into_any()),
        Part::ProjectPanel => ProjectPanel().into_any(),
        Part::Years => Years().into_any(),
        Part::Further => Further().into_any(),
        Part::RiskSentence => RiskSentence().into_any(),
        Part::RiskSection => RiskSection().into_any(),
        Part::RiskControls => RiskControls().into_any(),
        Part::SaferRounds => SaferRounds().into_any(),
        Part::Share => ShareDialog().into_any(),
        Part::Import => Preview().into_any(),
        Part::ExportItems => ExportItems().into_any(),
    }
}

#[cfg(feature = "first-download")]
#[leptos::wasm_split::wasm_split(later, fallible, wasm_split_path = leptos::wasm_split)]
fn parts() -> Result<Draw, leptos::wasm_split::SplitLoaderError> {
    Ok(draw)
}

#[cfg(not(feature = "first-download"))]
async fn parts() -> Result<Draw, ()> {
    Ok(draw)
}

impl LazyCode {
    pub fn provide(notices: Notices) -> Self {
        let rest = Self { draw: RwSignal::new(None), notices };
        provide_context(rest);
        rest
    }

    pub fn fetch(self) {
        if self.draw.get_untracked().is_some() {
            return;
        }
        spawn_local(async move {
            match parts().await {
                Ok(draw) if self.draw.get_untracked().is_none() => self.draw.set(Some(draw)),
                Ok(_) => {}
                Err(_) => {
                    let notice = Notice::new(
                        "fetch",
                        "A part of Greenberth could not be fetched. Check the network.",
                    );
                    self.notices.show(notice.with_action("Try again", move || self.fetch()));
                }
            }
        });
    }
}

/// Shows a part once it is there. One that is `wanted` has it fetched at once.
#[component]
pub fn Later(part: Part, #[prop(optional)] wanted: bool) -> impl IntoView {
    let rest = expect_context::<LazyCode>();
    if wanted {
        rest.fetch();
    }
    move || rest.draw.get().map(|draw| untrack(|| draw(part)))
}
