// From any labels to a plan of k connected territories that honours the locks.
#pragma once

#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Gives every empty territory an area, then lets the emptiest territory take its nearest
// unassigned neighbour until none is left. From no labels at all, this grows a new plan.
void grow(const Problem& problem, Labels& labels, Random& random);

// Every surplus piece joins the neighbouring territory with the least activity. A piece that
// holds a lock, or is dearer to move than to reach, is linked to its territory instead; where other
// locks bar the way, it stays a piece.
void reconnect(const Problem& problem, Labels& labels, Random& random);

// Sets the locks, then grows and, where contiguity is asked for, reconnects.
void repair(const Problem& problem, Labels& labels, Random& random);

}  // namespace territory
