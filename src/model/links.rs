//! Turns the ids in links and `one_of` groups into indices, and finds what is wrong with them.

use rustc_hash::FxHashMap;

use super::{Link, Mistakes, Place, ProjectSpec, ScenarioSpec, Setting, closest};

/// Looking for a likely misspelling takes a pass over every id, so only the first few get one.
const SUGGESTIONS: usize = 20;

pub struct Resolved {
    /// For each project, its predecessors.
    pub links: Vec<Vec<Link>>,
    pub one_of: Vec<Vec<usize>>,
    /// Every project, each after its predecessors.
    pub link_order: Vec<usize>,
}

pub fn resolve(spec: &ScenarioSpec, found: &mut Mistakes) -> Resolved {
    let mut ids = Ids::new(&spec.projects, found);
    let links: Vec<_> = (0..spec.projects.len()).map(|index| ids.links_of(index)).collect();
    let one_of =
        spec.one_of.iter().enumerate().map(|(index, group)| ids.group(index, group)).collect();
    let link_order = order(&spec.projects, &links, found);
    Resolved { links, one_of, link_order }
}

struct Ids<'a> {
    projects: &'a [ProjectSpec],
    index_of: FxHashMap<&'a str, usize>,
    found: &'a mut Mistakes,
}

impl<'a> Ids<'a> {
    fn new(projects: &'a [ProjectSpec], found: &'a mut Mistakes) -> Self {
        let mut index_of = FxHashMap::default();
        for (index, ProjectSpec { id, .. }) in projects.iter().enumerate() {
            let first = *index_of.entry(id.as_str()).or_insert(index);
            let place = || Place::project(index, id, "id");
            if id.trim().is_empty() {
                found.add(place(), "the id is empty", "Give the project a short unique id");
            } else if first != index {
                let cause = format!("the id {id} is used twice, here and by project {}", first + 1);
                found.add(place(), cause, "Give each project its own id");
            }
        }
        Self { projects, index_of, found }
    }

    fn find(&mut self, id: &str, place: impl FnOnce() -> Place) -> Option<usize> {
        let index = self.index_of.get(id).copied();
        if index.is_none() {
            let candidates = if self.found.0.len() < SUGGESTIONS { self.projects } else { &[] };
            let named = candidates.iter().find(|p| p.name == id).map(|p| p.id.as_str());
            let fix = match named.or_else(|| closest(id, candidates.iter().map(|p| p.id.as_str())))
            {
                Some(near) => format!("Use {near} if that is meant, or remove the link"),
                None => "Use the id of a project in the list, or remove the link".to_owned(),
            };
            self.found.add(place(), format!("no project has the id {id}"), fix);
        }
        index
    }

    fn links_of(&mut self, index: usize) -> Vec<Link> {
        let p = &self.projects[index];
        let mut links = Vec::new();
        for (field, ids, lag) in [("after", &p.after, 1), ("needs", &p.needs, 0)] {
            for id in ids {
                let project = self.find(id, || Place::project(index, &p.id, field));
                links.extend(project.map(|project| Link { project, lag }));
            }
        }
        // The sort is stable, so `after`, the stricter link, is the one that stays.
        links.sort_by_key(|link| link.project);
        links.dedup_by_key(|link| link.project);
        links
    }

    fn group(&mut self, index: usize, ids: &[String]) -> Vec<usize> {
        let place = || Place::entry(Setting::OneOf.key(), index, "", "");
        let mut members: Vec<usize> = ids.iter().filter_map(|id| self.find(id, place)).collect();
        members.sort_unstable();
        if let Some(pair) = members.windows(2).find(|pair| pair[0] == pair[1]) {
            let cause = format!("{} is listed twice in one group", self.projects[pair[0]].id);
            self.found.add(place(), cause, "List it once");
        }
        members
    }
}

/// Sorts the projects so that each follows its predecessors, and reports the circles that prevent it.
fn order(projects: &[ProjectSpec], links: &[Vec<Link>], found: &mut Mistakes) -> Vec<usize> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        Ahead,
        OnPath,
        Done,
    }
    let mut visits = vec![Visit::Ahead; links.len()];
    let mut blamed = vec![false; links.len()];
    let mut sorted = Vec::with_capacity(links.len());
    for root in 0..links.len() {
        if visits[root] == Visit::Done {
            continue;
        }
        // A chain can be thousands long, so the walk keeps its own stack.
        let mut path = vec![(root, links[root].iter())];
        while let Some((project, unseen)) = path.last_mut() {
            let project = *project;
            visits[project] = Visit::OnPath;
            match unseen.next().map(|link| (link.project, visits[link.project])) {
                Some((next, Visit::Ahead)) => path.push((next, links[next].iter())),
                Some((next, Visit::OnPath)) if !blamed[next] => {
                    blamed[next] = true;
                    let circle = path.iter().map(|step| step.0).skip_while(|&p| p != next);
                    report_circle(projects, &circle.collect::<Vec<_>>(), found);
                }
                Some(_) => {}
                None => {
                    visits[project] = Visit::Done;
                    sorted.push(project);
                    path.pop();
                }
            }
        }
    }
    sorted
}

/// Each project of `circle` waits for the next, and the last for the first.
fn report_circle(projects: &[ProjectSpec], circle: &[usize], found: &mut Mistakes) {
    const NAMED: usize = 12;
    let first = &projects[circle[0]];
    let awaited = &projects[circle[1 % circle.len()]].id;
    let field = if first.after.contains(awaited) { "after" } else { "needs" };
    let followers = circle[1..].iter().rev().take(NAMED).map(|&p| projects[p].id.as_str());
    let mut ids: Vec<&str> = [first.id.as_str()].into_iter().chain(followers).collect();
    ids.extend((circle.len() > ids.len()).then_some("…"));
    let cause = match circle.len() {
        1 => format!("{} waits for itself", first.id),
        _ => format!("the links form a circle, so none of {} can start", ids.join(", ")),
    };
    found.add(Place::project(circle[0], &first.id, field), cause, "Remove one of the links");
}
