//! A set of projects with constant-time insertion, removal and random choice.

pub struct ProjectSet {
    members: Vec<usize>,
    /// For each project that is a member, its position in `members`.
    positions: Vec<usize>,
}

impl ProjectSet {
    pub fn new(projects: usize, members: Vec<usize>) -> Self {
        let mut positions = vec![0; projects];
        members.iter().enumerate().for_each(|(position, &member)| positions[member] = position);
        Self { members, positions }
    }

    pub fn members(&self) -> &[usize] {
        &self.members
    }

    /// Adds a project that is not a member, or removes one that is.
    pub fn set(&mut self, project: usize, is_member: bool) {
        if is_member {
            self.positions[project] = self.members.len();
            return self.members.push(project);
        }
        let position = self.positions[project];
        self.members.swap_remove(position);
        if let Some(&moved) = self.members.get(position) {
            self.positions[moved] = position;
        }
    }
}
