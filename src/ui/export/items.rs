//! What the Export menu saves: documents, charts and the scenario file.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{JSON, picture};
use crate::charts::{Abatement, Chart, Figure, Inclusion, Size, Yearly};
use crate::explain::{Shortlist, WhatIf};
use crate::io;
use crate::model::Plan;
use crate::ui::kit::{Notice, Notices, files};
use crate::ui::library::Library;
use crate::ui::plans::pareto;
use crate::ui::state::{Controls, Solved, Solver};
use crate::worker::sheet::{Document, Shown, WriteDocument};
use crate::worker::{Parcel, PendingRequest};

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const PICTURE: Size = Size { width: 900, height: 480 };

#[derive(Clone, Copy)]
enum Item {
    /// One that the worker writes.
    Document(Document),
    Scenario,
    Svg(Drawing),
    Png(Drawing),
}

#[derive(Clone, Copy)]
enum Drawing {
    Front,
    Yearly,
    Abatement,
    Inclusion,
}

const FILES: [(Item, &str); 4] = [
    (Item::Document(Document::Workbook), "Workbook (Excel)"),
    (Item::Document(Document::Report), "Report (HTML, for print)"),
    (Item::Document(Document::PlanCsv), "Chosen plan (CSV)"),
    (Item::Document(Document::ProjectsCsv), "Project list (CSV)"),
];

const DRAWINGS: [(Drawing, &str); 4] = [
    (Drawing::Front, "Cost against CO₂"),
    (Drawing::Yearly, "CO₂ year by year"),
    (Drawing::Abatement, "Cost of a tonne"),
    (Drawing::Inclusion, "Sure bets"),
];

#[derive(Clone, Copy)]
struct Exporter {
    library: Library,
    solver: Solver,
    controls: Controls,
    notices: Notices,
    /// The worker for each kind of document that is being written.
    writing: StoredValue<[Option<PendingRequest>; 4], LocalStorage>,
}

impl Exporter {
    /// An old result is never saved as if it were current.
    fn can_save(self, item: Item) -> bool {
        let is_current = self.solver.is_current.get();
        match item {
            Item::Scenario | Item::Document(Document::ProjectsCsv) => {
                self.library.scenario.read().is_ok()
            }
            Item::Document(Document::Workbook | Document::Report) => is_current,
            _ => is_current && self.solver.chosen.read().is_some(),
        }
    }

    fn save(self, item: Item) -> Option<()> {
        let title = self.library.title.get();
        match item {
            Item::Document(document) => self.write(document, title)?,
            Item::Scenario => {
                let file = io::scenario::write(&self.library.scenario.get().ok()?.spec);
                files::save(&title, ".json", JSON, file.as_bytes());
            }
            Item::Svg(drawing) => {
                let (chart, ending) = self.draw(drawing)?;
                files::save(
                    &title,
                    &format!("{ending}.svg"),
                    "image/svg+xml",
                    chart.svg.as_bytes(),
                );
            }
            Item::Png(drawing) => {
                let (chart, ending) = self.draw(drawing)?;
                spawn_local(async move {
                    match picture::png(&chart).await {
                        Some(png) => {
                            files::save(&title, &format!("{ending}.png"), "image/png", &png)
                        }
                        None => self.apologise("This browser cannot draw it. Save it as SVG."),
                    }
                });
            }
        }
        Some(())
    }

    fn draw(self, drawing: Drawing) -> Option<(Chart, &'static str)> {
        let chosen = self.solver.chosen.get()?;
        let (scenario, plan, front) =
            (chosen.scenario(), &chosen.plan, &chosen.solved.solution.plans);
        Some(match drawing {
            Drawing::Front => {
                (pareto(&chosen, self.solver.baseline.get().as_deref()).draw(PICTURE), "-front")
            }
            Drawing::Yearly => (Yearly::new(scenario, plan).draw(PICTURE.width), "-years"),
            Drawing::Abatement => {
                (Abatement::new(scenario, plan).draw(PICTURE.width), "-abatement")
            }
            Drawing::Inclusion => {
                (Inclusion::new(scenario, front, plan).draw(PICTURE.width), "-sure-bets")
            }
        })
    }

    fn write(self, document: Document, title: String) -> Option<()> {
        let (ending, media_type) = match document {
            Document::Workbook => (".xlsx", XLSX),
            Document::Report => ("-report.html", "text/html"),
            Document::ProjectsCsv => ("-projects.csv", "text/csv"),
            Document::PlanCsv => ("-plan.csv", "text/csv"),
        };
        let solved = self.solver.shown.get().filter(|_| document != Document::ProjectsCsv);
        let scenario = match &solved {
            Some(solved) => solved.scenario.clone(),
            None => self.library.scenario.get().ok()?,
        };
        let shown = solved.map(|solved| self.shown(&solved));
        let order = WriteDocument { document, scenario: Parcel::of(&scenario), shown };
        let pending = PendingRequest::send(order, move |reply| {
            self.writing.write_value()[document as usize] = None;
            match reply {
                Ok(Ok(bytes)) => files::save(&title, ending, media_type, &bytes),
                Ok(Err(mistakes)) => self.apologise(&mistakes.to_string()),
                Err(cause) => self.apologise(&format!("The worker stopped: {cause}.")),
            }
        });
        self.writing.write_value()[document as usize] = Some(pending);
        Some(())
    }

    fn shown(self, solved: &Solved) -> Shown {
        let chosen = self.solver.chosen.get();
        let baseline = self.solver.baseline.get().filter(|_| solved.what_if != WhatIf::default());
        Shown {
            solution: solved.solution.clone(),
            chosen: chosen.as_ref().map(|chosen| (chosen.plan.clone(), chosen.title.clone())),
            position: chosen.and_then(|chosen| chosen.position),
            weight: self.controls.weight.get(),
            what_if: solved.what_if.labels(&solved.base.spec),
            baseline: baseline.and_then(|baseline| self.chosen_in(&baseline)),
            repeatable: self.solver.is_repeatable(),
        }
    }

    /// The plan that the user's choice picks from another result.
    fn chosen_in(self, Solved { scenario, solution, .. }: &Solved) -> Option<(Parcel, Plan)> {
        let shortlist = Shortlist::of(scenario, solution, self.controls.weight.get())?;
        let position = self.controls.choice.get().position(&solution.plans, &shortlist);
        Some((Parcel::of(scenario), solution.plans[position].clone()))
    }

    fn apologise(self, why: &str) {
        self.notices.show(Notice::new("export", format!("The file was not saved. {why}")));
    }
}

#[component]
pub fn ExportItems() -> impl IntoView {
    let exporter = Exporter {
        library: expect_context(),
        solver: expect_context(),
        controls: expect_context(),
        notices: expect_context(),
        writing: StoredValue::new_local(Default::default()),
    };
    let button = move |item: Item, text: &'static str, label: Option<String>| {
        view! {
            <button aria-label=label disabled=move || !exporter.can_save(item) on:click=move |_| _ = exporter.save(item)>{text}</button>
        }
    };
    let pictures = move |(drawing, name): (Drawing, &'static str)| {
        let as_a = |item, format| button(item, format, Some(format!("{name} as {format}")));
        view! { <div class="picture"><span>{name}</span>{as_a(Item::Svg(drawing), "SVG")}{as_a(Item::Png(drawing), "PNG")}</div> }
    };
    view! {
        {FILES.into_iter().map(|(item, text)| button(item, text, None)).collect_view()}
        <p class="hint">"Charts"</p>
        {DRAWINGS.into_iter().map(pictures).collect_view()}
        <p class="hint">"For Greenberth and other programs"</p>
        {button(Item::Scenario, "Scenario file (JSON)", None)}
    }
}
