//! The left-to-right order of the chains that the sweep line meets.
//!
//! A linked list gives the neighbours, and a treap over the same nodes gives the search. A vector
//! would move every node on each insertion, which is quadratic for a comb.

use crate::base::{Error, Grow};
use alloc::vec::Vec;

/// A chain's number.
pub(crate) type Id = u32;

/// No chain. It has a node too, which is the list's head and the tree's root's parent.
pub(crate) const NONE: Id = 0;

const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Copy, Default)]
struct Link {
    previous: Id,
    next: Id,
    parent: Id,
    children: [Id; 2],
}

#[derive(Default)]
pub(crate) struct ChainOrder {
    nodes: Vec<Link>,
}

/// A fixed scramble in place of a random number; a parent's is above its children's.
#[inline]
fn priority(id: Id) -> u32 {
    let mixed = id.wrapping_mul(0x9e37_79b1);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

impl ChainOrder {
    /// Empties the order, and makes room for the ids below `count`.
    pub(crate) fn reset(&mut self, count: usize) -> Result<(), Error> {
        self.nodes.grow_to(count, Link::default())?;
        *self.node(NONE) = Link::default();
        Ok(())
    }

    #[inline]
    pub(crate) fn previous(&self, id: Id) -> Id {
        self.nodes[id as usize].previous
    }

    /// The chain right of `id`; right of [`NONE`] is the first.
    #[inline]
    pub(crate) fn next(&self, id: Id) -> Id {
        self.nodes[id as usize].next
    }

    /// The last chain for which `is_left` holds. It holds for all before that, and none after.
    #[inline]
    pub(crate) fn last_where(&self, mut is_left: impl FnMut(Id) -> bool) -> Id {
        let (mut found, mut id) = (NONE, self.nodes[NONE as usize].children[RIGHT]);
        while id != NONE {
            let goes_right = is_left(id);
            found = if goes_right { id } else { found };
            id = self.nodes[id as usize].children[usize::from(goes_right)];
        }
        found
    }

    pub(crate) fn insert_after(&mut self, previous: Id, id: Id) {
        let next = self.next(previous);
        // Of two neighbours, one has no child on the side that faces the other.
        let (parent, side) = if self.node(previous).children[RIGHT] == NONE {
            (previous, RIGHT)
        } else {
            (next, LEFT)
        };
        *self.node(id) = Link {
            previous,
            next,
            parent,
            children: [NONE; 2],
        };
        self.node(parent).children[side] = id;
        self.node(previous).next = id;
        self.node(next).previous = id;
        while self.node(id).parent != NONE && priority(id) > priority(self.node(id).parent) {
            self.rotate_up(id);
        }
    }

    pub(crate) fn remove(&mut self, id: Id) {
        let only_child = loop {
            match self.node(id).children {
                [child, NONE] | [NONE, child] => break child,
                [left, right] => self.rotate_up(if priority(left) > priority(right) {
                    left
                } else {
                    right
                }),
            }
        };
        let Link {
            previous,
            next,
            parent,
            ..
        } = *self.node(id);
        self.replace_child(parent, id, only_child);
        self.node(previous).next = next;
        self.node(next).previous = previous;
    }

    /// Makes `id` the parent of its parent, and keeps the order.
    fn rotate_up(&mut self, id: Id) {
        let parent = self.node(id).parent;
        let Link {
            parent: grandparent,
            children,
            ..
        } = *self.node(parent);
        let inner_side = usize::from(children[LEFT] == id);
        let inner = core::mem::replace(&mut self.node(id).children[inner_side], parent);
        self.replace_child(parent, id, inner);
        self.replace_child(grandparent, parent, id);
        self.node(parent).parent = id;
    }

    #[inline]
    fn replace_child(&mut self, parent: Id, old: Id, new: Id) {
        let children = &mut self.node(parent).children;
        children[usize::from(children[RIGHT] == old)] = new;
        self.node(new).parent = parent;
    }

    #[inline]
    fn node(&mut self, id: Id) -> &mut Link {
        &mut self.nodes[id as usize]
    }
}
