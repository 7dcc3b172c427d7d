// The neighbour graph, and what can be asked of it without times or activity.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace territory {

using Labels = std::vector<int>;
constexpr int kNone = -1;

struct Graph {
  std::vector<int> first{0};
  std::vector<int> head;
  std::vector<int> weight;     // how many neighbour pairs of the input an arc stands for
  std::vector<double> length;  // of the border that those pairs share; empty where it costs nothing

  int size() const { return static_cast<int>(first.size()) - 1; }
  std::span<const int> operator[](int v) const {
    return {head.data() + first[v], head.data() + first[v + 1]};
  }
};

// Sends every area to one of `count` groups, or to kNone.
struct Mapping {
  Labels group;
  int count = 0;
};

// A pair that is given twice counts once, with the greater length.
Graph graph_of_pairs(int n, std::span<const int> pairs, std::span<const double> lengths = {});
std::vector<int> identity(int n);  // 0 to n - 1
std::vector<std::vector<int>> members_of(const Labels& labels, int count);

// The graph between the groups. Areas of no group drop out.
Graph quotient(const Graph& graph, const Labels& labels, int count);
// The same in time that grows only with `areas`, which lists all those that have a group.
Graph quotient(const Graph& graph, std::span<const int> areas, const Labels& labels, int count);

// The connected pieces in which `labels`, and `other` if given, are constant.
Mapping pieces_of(const Graph& graph, const Labels& labels, const Labels* other = nullptr);

// Between the areas and their groups; `restrict_to` takes any member's label.
Labels project(const Labels& coarse, const Mapping& mapping);
Labels restrict_to(const Labels& fine, const Mapping& mapping);

}  // namespace territory
