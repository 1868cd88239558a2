//! The order that links put projects in, and the circles that leave none.

use super::{Link, Mistakes, Place, ProjectSpec};

/// Sorts the projects so that each follows its predecessors, and reports the circles that prevent it.
pub fn order(projects: &[ProjectSpec], links: &[&[Link]], found: &mut Mistakes) -> Vec<usize> {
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
