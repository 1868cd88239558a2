//! Turns the ids by which a scenario names its projects, carriers and capacities into indices,
//! and finds what is wrong with them.

use rustc_hash::FxHashMap;

use super::{
    BaselineField, Field, Link, Mistakes, Names, Place, ProjectSpec, ScenarioSpec, Setting, closest,
};

/// Looking for a likely misspelling takes a pass over every id, so only the first few get one.
const SUGGESTIONS: usize = 20;

pub struct Resolved {
    pub projects: Vec<References>,
    pub one_of: Vec<Vec<usize>>,
    /// The carrier of each entry of the baseline's energy.
    pub baseline_carriers: Vec<usize>,
}

/// All that one project names.
pub struct References {
    pub links: Vec<Link>,
    pub energy_saved: Vec<(usize, f64)>,
    pub uses: Vec<(usize, f64)>,
    pub reduced_by: Vec<(usize, f64)>,
}

pub fn resolve(spec: &ScenarioSpec, found: &mut Mistakes) -> Resolved {
    let projects = spec.projects.iter().map(|p| (&*p.id, &*p.name));
    let carriers = spec.carriers.iter().map(|c| (&*c.id, &*c.name));
    let capacities = spec.capacities.iter().map(|c| (&*c.id, &*c.name));
    let projects = IdList::new(Names::Project, projects.collect(), found);
    let carriers = IdList::new(Names::Carrier, carriers.collect(), found);
    let capacities = IdList::new(Names::Capacity, capacities.collect(), found);

    let references = |(index, p): (usize, &ProjectSpec)| {
        let place = |field: Field| move || Place::project(index, &p.id, field.key());
        References {
            links: links(p, index, &projects, found),
            energy_saved: carriers.each(&p.unit_energy_saved, place(Field::UnitEnergySaved), found),
            uses: capacities.each(&p.uses, place(Field::Uses), found),
            reduced_by: projects.each(&p.reduced_by, place(Field::ReducedBy), found),
        }
    };
    let references = spec.projects.iter().enumerate().map(references).collect();
    let groups = spec.one_of.iter().enumerate();
    let one_of = groups.map(|(index, ids)| group(index, ids, &projects, found)).collect();
    let place = || Place::field(Setting::Baseline.key()).part(BaselineField::Energy.key());
    let used = spec.baseline.iter().flat_map(|baseline| &baseline.energy);
    let baseline_carriers = used.filter_map(|(id, _)| carriers.find(id, place, found)).collect();
    Resolved { projects: references, one_of, baseline_carriers }
}

fn links(p: &ProjectSpec, index: usize, projects: &IdList, found: &mut Mistakes) -> Vec<Link> {
    let mut links = Vec::new();
    for (field, ids, lag) in [(Field::After, &p.after, 1), (Field::Needs, &p.needs, 0)] {
        for id in ids {
            let project = projects.find(id, || Place::project(index, &p.id, field.key()), found);
            links.extend(project.map(|project| Link { project, lag }));
        }
    }
    // The sort is stable, so `after`, the stricter link, is the one that stays.
    links.sort_by_key(|link| link.project);
    links.dedup_by_key(|link| link.project);
    links
}

fn group(index: usize, ids: &[String], projects: &IdList, found: &mut Mistakes) -> Vec<usize> {
    let place = || Place::entry(Setting::OneOf.key(), index, "", "");
    let mut members: Vec<usize> =
        ids.iter().filter_map(|id| projects.find(id, place, found)).collect();
    members.sort_unstable();
    if let Some(pair) = members.windows(2).find(|pair| pair[0] == pair[1]) {
        let (id, _) = projects.entries[pair[0]];
        found.add(place(), format!("{id} is listed twice in one group"), "List it once");
    }
    members
}

/// The projects, the carriers or the capacities.
struct IdList<'a> {
    noun: Names,
    /// Each one's id and name.
    entries: Vec<(&'a str, &'a str)>,
    index_of: FxHashMap<&'a str, usize>,
}

impl<'a> IdList<'a> {
    fn new(noun: Names, entries: Vec<(&'a str, &'a str)>, found: &mut Mistakes) -> Self {
        let mut index_of = FxHashMap::default();
        for (index, &(id, _)) in entries.iter().enumerate() {
            let first = *index_of.entry(id).or_insert(index);
            let place = || match noun {
                Names::Project => Place::project(index, id, "id"),
                Names::Carrier => Place::entry(Setting::Carriers.key(), index, id, "id"),
                Names::Capacity => Place::entry(Setting::Capacities.key(), index, id, "id"),
            };
            if id.trim().is_empty() {
                found.add(place(), "the id is empty", format!("Give the {noun} a short unique id"));
            } else if first != index {
                let cause = format!("the id {id} is used twice, here and by {noun} {}", first + 1);
                found.add(place(), cause, format!("Give each {noun} its own id"));
            }
        }
        Self { noun, entries, index_of }
    }

    fn find(&self, id: &str, place: impl Fn() -> Place, found: &mut Mistakes) -> Option<usize> {
        let index = self.index_of.get(id).copied();
        if index.is_none() {
            let candidates = if found.0.len() < SUGGESTIONS { &self.entries[..] } else { &[] };
            let ids = candidates.iter().map(|&(id, _)| id);
            let named = candidates.iter().find(|&&(_, name)| name == id).map(|&(id, _)| id);
            let fix = match (named.or_else(|| closest(id, ids)), self.noun) {
                (Some(near), Names::Project) => {
                    format!("Use {near} if that is meant, or remove the link")
                }
                (None, Names::Project) => {
                    "Use the id of a project in the list, or remove the link".to_owned()
                }
                (Some(near), noun) => format!("Use {near} if that is meant, or add the {noun}"),
                (None, noun) => format!("Add the {noun} to the scenario, or remove it here"),
            };
            found.add(place(), format!("no {} has the id {id}", self.noun), fix);
        }
        index
    }

    /// Figures by id as figures by index.
    fn each(
        &self,
        figures: &[(String, f64)],
        place: impl Fn() -> Place,
        found: &mut Mistakes,
    ) -> Vec<(usize, f64)> {
        let indexed = |(id, figure): &(String, f64)| Some((self.find(id, &place, found)?, *figure));
        figures.iter().filter_map(indexed).collect()
    }
}
