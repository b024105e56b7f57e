//! A tree of boxes over an outline's edges, which finds those that lie near each other.
//!
//! Edges that follow each other lie close together, so a leaf holds the
//! boxes of eight edges in a row, and each node above it the boxes of eight nodes.

use super::budget::{Budget, PER_NODE_PAIR};
use crate::base::{Error, Grow, SetBits};
use crate::geometry::{Outline, Vertex};
use alloc::vec::Vec;
use core::hint::select_unpredictable;

pub(crate) const FAN: usize = 8;

/// The least x, the least y, the greatest x and the greatest y. Its border belongs to it.
pub(crate) type Aabb = [i32; 4];

const RIGHT: usize = 2;

/// It meets no box.
const EMPTY: Aabb = [i32::MAX, i32::MAX, i32::MIN, i32::MIN];

/// Eight boxes, side by side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
pub(crate) struct BvhNode(pub(crate) [[i32; FAN]; 4]);

impl BvhNode {
    const EMPTY: Self = Self([
        [EMPTY[0]; FAN],
        [EMPTY[1]; FAN],
        [EMPTY[2]; FAN],
        [EMPTY[3]; FAN],
    ]);

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> Aabb {
        let (Self([a, b, c, d]), lane) = (self, lane % FAN);
        [a[lane], b[lane], c[lane], d[lane]]
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, sides: Aabb) {
        let (Self([a, b, c, d]), lane) = (self, lane % FAN);
        [a[lane], b[lane], c[lane], d[lane]] = sides;
    }
}

/// The work on a whole node, which each back end does in its own way.
pub(crate) trait Nodes: Copy {
    /// The boxes of the edges between nine vertices.
    fn leaf(self, vertices: &[Vertex]) -> BvhNode;

    fn hull(self, node: &BvhNode) -> Aabb;

    /// A bit for each box of `node` that meets `other`.
    fn meeting(self, node: &BvhNode, other: Aabb) -> u32;

    /// Bit `8i + j` says that box `i` of the `one` meets box `j` of the `other`.
    fn all_meeting(self, one: &BvhNode, other: &BvhNode) -> u64;
}

#[derive(Clone, Copy)]
pub(crate) struct ScalarNodes;

impl Nodes for ScalarNodes {
    fn leaf(self, vertices: &[Vertex]) -> BvhNode {
        let mut node = BvhNode::EMPTY;
        for lane in 0..FAN {
            let ([x0, y0], [x1, y1]) = (vertices[lane], vertices[lane + 1]);
            node.set(lane, [x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)]);
        }
        node
    }

    fn hull(self, node: &BvhNode) -> Aabb {
        let [left, top, right, bottom] = node.0;
        let least = |sides: [i32; FAN]| sides.into_iter().fold(i32::MAX, i32::min);
        let most = |sides: [i32; FAN]| sides.into_iter().fold(i32::MIN, i32::max);
        [least(left), least(top), most(right), most(bottom)]
    }

    fn meeting(self, BvhNode(sides): &BvhNode, [left, top, right, bottom]: Aabb) -> u32 {
        let (mut bits, mut lane) = (0, 0);
        while lane < FAN {
            let meets = sides[0][lane] <= right
                && sides[2][lane] >= left
                && sides[1][lane] <= bottom
                && sides[3][lane] >= top;
            bits |= (meets as u32) << lane;
            lane += 1;
        }
        bits
    }

    fn all_meeting(self, one: &BvhNode, other: &BvhNode) -> u64 {
        let near = SetBits(self.meeting(one, self.hull(other)).into());
        near.fold(0, |bits, lane| {
            bits | u64::from(self.meeting(other, one.get(lane))) << (lane * FAN)
        })
    }
}

/// Pairs are handed down once there are so many.
const BATCH: usize = if cfg!(target_os = "none") { 16 } else { 1024 };

/// Enough for [`MAX_VERTICES`](crate::limits::MAX_VERTICES).
const MAX_DEPTH: usize = 10;

#[derive(Default)]
pub(crate) struct Bvh {
    /// Level by level, from the leaves up. An edge has the number of its first vertex.
    nodes: Vec<BvhNode>,
    /// Where each level begins, up to the root's.
    starts: [usize; MAX_DEPTH],
    root_level: usize,
    /// Whether it is that of the outline at hand.
    pub(crate) is_built: bool,
    /// The pairs of edges, and then for each level the pairs of nodes that are yet to be looked into.
    pairs: [Vec<[u32; 2]>; MAX_DEPTH + 1],
    /// The first children of two nodes, and which of their children meet.
    hits: Vec<([u32; 2], u64)>,
}

impl Bvh {
    #[inline(always)]
    pub(crate) fn build(&mut self, work: impl Nodes, outline: &Outline) -> Result<(), Error> {
        let mut count = outline.len().saturating_sub(1).div_ceil(FAN).max(1);
        self.nodes
            .grow_to(count + count / (FAN - 1) + MAX_DEPTH, BvhNode::EMPTY)?;
        let (nodes, vertices) = (&mut self.nodes[..], outline.vertices());
        for (index, leaf) in nodes[..count].iter_mut().enumerate() {
            *leaf = work.leaf(&vertices[index * FAN..][..=FAN]);
        }
        // No edge starts at the last vertex of a contour, or after it.
        for &end in outline.ends() {
            nodes[(end as usize - 1) / FAN].set(end as usize - 1, EMPTY);
        }
        for index in outline.len()..count * FAN {
            nodes[count - 1].set(index, EMPTY);
        }
        let (mut start, mut level) = (0, 0);
        while count > 1 {
            let (children, parents) = nodes[start..].split_at_mut(count);
            parents[(count - 1) / FAN] = BvhNode::EMPTY;
            for (index, child) in children.iter().enumerate() {
                parents[index / FAN].set(index, work.hull(child));
            }
            (start, count, level) = (start + count, count.div_ceil(FAN), level + 1);
            self.starts[level] = start;
        }
        (self.root_level, self.is_built) = (level, true);
        Ok(())
    }

    /// Gives `each` the pairs of edges whose boxes meet, the lesser first, but for those that follow each
    /// other. It gives up, and returns false, if `each` does or the `budget` is spent.
    #[inline(always)]
    pub(crate) fn pairs(
        &mut self,
        work: impl Nodes,
        budget: &mut Budget<'_>,
        mut each: impl FnMut(&[[u32; 2]], &mut Budget<'_>) -> Result<bool, Error>,
    ) -> Result<bool, Error> {
        let mut level = self.root_level;
        self.pairs[..=level + 1].iter_mut().for_each(Vec::clear);
        self.pairs[level + 1].try_push([0, 0])?;
        // The share of the whole search that each pair in `pairs` stands for.
        let (mut shares, mut done) = ([1.0; MAX_DEPTH + 1], 0.0);
        // A batch at a time goes all the way down, so that no list grows long.
        while level <= self.root_level {
            if self.pairs[level + 1].is_empty() {
                level += 1;
                continue;
            }
            let taken = self.descend(work, level)?;
            let share = shares[level + 1] * taken as f32;
            if level > 0 && !self.pairs[level].is_empty() {
                shares[level] = share / self.pairs[level].len() as f32;
            } else {
                done += share;
                budget.set_progress(done);
            }
            if !budget.spend(PER_NODE_PAIR * taken) {
                return Ok(false);
            }
            if level > 0 {
                level -= 1;
            } else if each(&self.pairs[0], budget)? {
                self.pairs[0].clear();
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes pairs of nodes at `level`, and lists a batch of the pairs below them. Returns how many it took.
    #[inline(always)]
    fn descend(&mut self, work: impl Nodes, level: usize) -> Result<usize, Error> {
        let (lower, upper) = self.pairs.split_at_mut(level + 1);
        let (below, above) = (&mut lower[level], &mut upper[0]);
        let nodes = &self.nodes[self.starts[level]..];
        // Within a node, each pair counts once. Edges that follow each other do not count.
        let (within, with_next) = if level == 0 {
            const { (from_diagonal(2), !(1 << (FAN * (FAN - 1)))) }
        } else {
            const { (from_diagonal(0), u64::MAX) }
        };
        // Which pairs have any below them is hard to predict. So those are noted first, without a branch,
        // and then one loop lists a pair at each turn.
        let (waiting, mut hits) = (above.len(), 0);
        let (mut count, start) = (below.len(), below.len());
        self.hits.grow_to(BATCH + 1, Default::default())?;
        let noted = &mut self.hits[..=BATCH];
        while count < BATCH
            && let Some([first, second]) = above.pop()
        {
            let wanted = [within, with_next, u64::MAX][(second - first).min(2) as usize];
            let bits = work.all_meeting(&nodes[first as usize], &nodes[second as usize]) & wanted;
            noted[hits] = ([first * FAN as u32, second * FAN as u32], bits);
            hits += usize::from(bits != 0);
            count += bits.count_ones() as usize;
        }
        below.grow_to(count, [0; 2])?;
        let (mut at, mut bits) = (0, noted[0].1);
        for pair in &mut below[start..] {
            let (([first, second], _), bit) = (noted[at], bits.trailing_zeros());
            *pair = [first + bit / FAN as u32, second + bit % FAN as u32];
            let rest = bits & bits.wrapping_sub(1);
            bits = select_unpredictable(rest == 0, noted[at + 1].1, rest);
            at += usize::from(rest == 0);
        }
        Ok(waiting - above.len())
    }

    /// Stretches the box of each edge to the right end of its contour. A ray to the left then need not
    /// meet the contours that it passes whole, whose crossings cancel.
    pub(crate) fn stretch(&mut self, outline: &Outline) {
        for contour in outline.polylines() {
            let xs = outline.vertices()[contour.clone()].iter().map(|&[x, _]| x);
            let right = xs.max().unwrap_or(0);
            for edge in contour.start..contour.end - 1 {
                self.nodes[edge / FAN].0[RIGHT][edge % FAN] = right;
            }
        }
        for level in self.starts[..=self.root_level].windows(2) {
            let (children, parents) = self.nodes[level[0]..].split_at_mut(level[1] - level[0]);
            for (index, child) in children.iter().enumerate() {
                parents[index / FAN].0[RIGHT][index % FAN] =
                    child.0[RIGHT].into_iter().fold(i32::MIN, i32::max);
            }
        }
    }

    /// Lists each edge whose box meets `wanted`.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        work: impl Nodes,
        wanted: Aabb,
        found: &mut Vec<u32>,
    ) -> Result<(), Error> {
        // The node at each level of the way down, and which of its boxes are still to be entered.
        let mut way = [(0, 0); MAX_DEPTH];
        let mut level = self.root_level;
        let (mut node, mut bits) = (0, work.meeting(&self.nodes[self.starts[level]], wanted));
        loop {
            if bits == 0 {
                level += 1;
                if level > self.root_level {
                    return Ok(());
                }
                (node, bits) = way[level];
                continue;
            }
            let child = node * FAN + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            if level == 0 {
                found.try_push(child as u32)?;
            } else {
                way[level] = (node, bits);
                level -= 1;
                node = child;
                bits = work.meeting(&self.nodes[self.starts[level] + node], wanted);
            }
        }
    }
}

/// The bits `8i + j` with `j >= i + gap`.
const fn from_diagonal(gap: usize) -> u64 {
    let (mut bits, mut lane) = (0, 0);
    while lane < FAN {
        bits |= (0xff << (lane + gap) & 0xff) << (lane * FAN);
        lane += 1;
    }
    bits
}
