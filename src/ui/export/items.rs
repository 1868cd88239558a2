//! What the Export menu saves: documents, charts and the scenario file.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{JSON, picture, title_of_plan};
use crate::charts::{AbatementChart, CaptionedChart, Chart, InclusionChart, Size, YearlyCutChart};
use crate::explain::{Shortlist, WhatIf};
use crate::io;
use crate::model::Plan;
use crate::ui::kit::{Notice, Notices, files};
use crate::ui::library::Library;
use crate::ui::plans::{cash_flow_chart, pareto, pathway_chart};
use crate::ui::state::{Controls, Solved, Solver};
use crate::worker::sheet::{DocumentKind, ShownResult, WriteDocument};
use crate::worker::{PendingRequest, ScenarioText};

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const PICTURE: Size = Size { width: 900, height: 480 };

#[derive(Clone, Copy)]
enum ExportItem {
    /// One that the worker writes.
    Document(DocumentKind),
    Scenario,
    Svg(ChartKind),
    Png(ChartKind),
}

#[derive(Clone, Copy)]
enum ChartKind {
    Pathway,
    CashFlow,
    Front,
    YearlyCut,
    Abatement,
    Inclusion,
}

const FILES: [(ExportItem, &str); 4] = [
    (ExportItem::Document(DocumentKind::Workbook), "Workbook (Excel)"),
    (ExportItem::Document(DocumentKind::Report), "Report (HTML, for print)"),
    (ExportItem::Document(DocumentKind::PlanCsv), "Chosen plan (CSV)"),
    (ExportItem::Document(DocumentKind::ProjectsCsv), "Project list (CSV)"),
];

const CHARTS: [(ChartKind, &str); 6] = [
    (ChartKind::Pathway, "Emissions pathway"),
    (ChartKind::CashFlow, "Cash flow"),
    (ChartKind::Front, "Cost against CO₂"),
    (ChartKind::YearlyCut, "CO₂ year by year"),
    (ChartKind::Abatement, "Cost of a tonne"),
    (ChartKind::Inclusion, "Sure bets"),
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

impl ExportItem {
    /// The others hold the scenario as it is written, with no what-if and no plan.
    fn is_of_the_plan(self) -> bool {
        !matches!(self, Self::Scenario | Self::Document(DocumentKind::ProjectsCsv))
    }
}

impl Exporter {
    /// An old result is never saved as if it were current.
    fn can_save(self, item: ExportItem) -> bool {
        let is_current = self.solver.is_current.get();
        match item {
            _ if !item.is_of_the_plan() => self.library.scenario.read().is_ok(),
            ExportItem::Document(DocumentKind::Workbook | DocumentKind::Report) => is_current,
            _ => is_current && self.solver.chosen.read().is_some(),
        }
    }

    fn save(self, item: ExportItem) -> Option<()> {
        let title = if item.is_of_the_plan() {
            title_of_plan(self.library, self.controls)
        } else {
            self.library.title.get()
        };
        match item {
            ExportItem::Document(document) => self.write(document, title)?,
            ExportItem::Scenario => {
                let file = io::scenario::write(&self.library.scenario.get().ok()?.spec);
                files::save(&title, ".json", JSON, file.as_bytes());
            }
            ExportItem::Svg(drawing) => {
                let (chart, ending) = self.draw(drawing)?;
                files::save(
                    &title,
                    &format!("{ending}.svg"),
                    "image/svg+xml",
                    chart.svg.as_bytes(),
                );
            }
            ExportItem::Png(drawing) => {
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

    fn draw(self, drawing: ChartKind) -> Option<(Chart, &'static str)> {
        let chosen = self.solver.chosen.get()?;
        let (scenario, plan, front) =
            (chosen.scenario(), &chosen.plan, &chosen.solved.solution.plans);
        Some(match drawing {
            ChartKind::Pathway => {
                (pathway_chart(self.solver, &chosen)?.draw(PICTURE.width), "-pathway")
            }
            ChartKind::CashFlow => {
                (cash_flow_chart(self.solver, &chosen).draw(PICTURE.width), "-cash-flow")
            }
            ChartKind::Front => {
                (pareto(&chosen, self.solver.original.get().as_deref()).draw(PICTURE), "-front")
            }
            ChartKind::YearlyCut => {
                (YearlyCutChart::new(scenario, plan).draw(PICTURE.width), "-years")
            }
            ChartKind::Abatement => {
                (AbatementChart::new(scenario, plan).draw(PICTURE.width), "-abatement")
            }
            ChartKind::Inclusion => {
                (InclusionChart::new(scenario, front, plan).draw(PICTURE.width), "-sure-bets")
            }
        })
    }

    fn write(self, document: DocumentKind, title: String) -> Option<()> {
        let (ending, media_type) = match document {
            DocumentKind::Workbook => (".xlsx", XLSX),
            DocumentKind::Report => ("-report.html", "text/html"),
            DocumentKind::ProjectsCsv => ("-projects.csv", "text/csv"),
            DocumentKind::PlanCsv => ("-plan.csv", "text/csv"),
        };
        let solved = self.solver.shown.get().filter(|_| document != DocumentKind::ProjectsCsv);
        let scenario = match &solved {
            Some(solved) => solved.scenario.clone(),
            None => self.library.scenario.get().ok()?,
        };
        let shown = solved.map(|solved| self.shown(&solved));
        let order = WriteDocument { document, scenario: ScenarioText::of(&scenario), shown };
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

    fn shown(self, solved: &Solved) -> ShownResult {
        let chosen = self.solver.chosen.get();
        let original = self.solver.original.get().filter(|_| solved.what_if != WhatIf::default());
        let no_regret = self.solver.no_regret.get().filter(|it| Some(&it.0) == chosen.as_ref());
        ShownResult {
            no_regret: no_regret.map(|it| it.1),
            solution: solved.solution.clone(),
            chosen: chosen.as_ref().map(|chosen| (chosen.plan.clone(), chosen.title.clone())),
            weight: self.controls.weight.get(),
            what_if: solved.what_if.labels(&solved.base.spec),
            original: original.and_then(|original| self.chosen_in(&original)),
            repeatable: self.solver.is_repeatable(),
        }
    }

    /// The plan that the user's choice picks from another result.
    fn chosen_in(self, Solved { scenario, solution, .. }: &Solved) -> Option<(ScenarioText, Plan)> {
        let shortlist = Shortlist::of(scenario, solution, self.controls.weight.get())?;
        let position = self.controls.choice.get().position(&solution.plans, &shortlist);
        Some((ScenarioText::of(scenario), solution.plans[position].clone()))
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
    let button = move |item: ExportItem, text: &'static str, label: Option<String>| {
        view! {
            <button aria-label=label disabled=move || !exporter.can_save(item) on:click=move |_| _ = exporter.save(item)>{text}</button>
        }
    };
    let pictures = move |(drawing, name): (ChartKind, &'static str)| {
        let as_a = |item, format| button(item, format, Some(format!("{name} as {format}")));
        let has_no_baseline =
            move || exporter.library.scenario.get().is_ok_and(|it| it.baseline.is_none());
        let is_hidden = move || matches!(drawing, ChartKind::Pathway) && has_no_baseline();
        view! { <div class="picture" hidden=is_hidden><span>{name}</span>{as_a(ExportItem::Svg(drawing), "SVG")}{as_a(ExportItem::Png(drawing), "PNG")}</div> }
    };
    view! {
        {FILES.into_iter().map(|(item, text)| button(item, text, None)).collect_view()}
        <p class="hint">"Charts"</p>
        {CHARTS.into_iter().map(pictures).collect_view()}
        <p class="hint">"For Greenberth and other programs"</p>
        {button(ExportItem::Scenario, "Scenario file (JSON)", None)}
    }
}
