//! Union-find.

/// A partition of `0..n` whose classes can be joined.
#[derive(Clone, Debug)]
pub struct Partition {
    /// Each class is a tree whose root is its least member.
    parents: Vec<usize>,
}

impl Partition {
    /// Each member in a class of its own.
    pub fn discrete(size: usize) -> Self {
        Self { parents: (0..size).collect() }
    }

    /// The least member of the class of `member`.
    ///
    /// # Panics
    /// If `member` is out of range.
    pub fn leader(&self, mut member: usize) -> usize {
        while self.parents[member] != member {
            member = self.parents[member];
        }
        member
    }

    /// Whether two members are of one class.
    ///
    /// # Panics
    /// If a member is out of range.
    pub fn are_joined(&self, [first, second]: [usize; 2]) -> bool {
        self.leader(first) == self.leader(second)
    }

    /// Makes one class of those of two members.
    ///
    /// # Panics
    /// If a member is out of range.
    pub fn join(&mut self, members: [usize; 2]) {
        let [first, second] = members.map(|member| self.leader(member));
        for member in [first, second, members[0], members[1]] {
            self.parents[member] = first.min(second);
        }
    }

    /// The classes, each ascending, in the order of their least members.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.parents.len()];
        for member in 0..self.parents.len() {
            classes[self.leader(member)].push(member);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }
}
