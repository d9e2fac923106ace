#include "sparse/extension.hpp"

#include <stdexcept>

#include "sparse/disjoint_sets.hpp"
#include "sparse/walks.hpp"
#include "support/interrupt.hpp"

namespace linsemi {
namespace {

// Kahn's sort with a stack. `freed(x, elements)` gets those that x has just freed, and may
// rearrange them: the last is taken first. The minimal elements are freed by n.
template <class Freed>
Ints sort_with_stack(const Lists& up, Freed freed) {
  const int n = up.n();
  Ints waiting(n, 0), stack, listed;
  listed.reserve(n);
  for (int y : up.targets) ++waiting[y];
  for (int x = n - 1; x >= 0; --x)
    if (!waiting[x]) stack.push_back(x);
  freed(n, std::span(stack));
  InterruptPoll interrupts;
  while (!stack.empty()) {
    interrupts.poll();
    const int x = stack.back();
    stack.pop_back();
    listed.push_back(x);
    const std::size_t height = stack.size();
    for (int y : up[x]) {
      prefetch(&up.starts[y]);
      if (--waiting[y] == 0) stack.push_back(y);
    }
    freed(x, std::span(stack).subspan(height));
  }
  return listed;
}

// Lists of siblings in a tree, which can be joined end to end.
struct Siblings {
  explicit Siblings(int n) : lists(n), next(n, -1), last(n, -1) {}

  // Puts the list of y after that of x. A list is known by its first member.
  void join(int x, int y) {
    x = lists.find(x);
    y = lists.find(y);
    if (x == y) return;
    next[last[x] < 0 ? x : last[x]] = y;
    last[x] = last[y] < 0 ? y : last[y];
    lists.join(x, y);
  }

  DisjointSets lists;
  Ints next;  // the sibling after each, or -1
  Ints last;  // the last member of each list, or -1 if it has only one
};

}  // namespace

Ints extension(const Lists& up) {
  return sort_with_stack(up, [](int, std::span<int>) {});
}

Ints cycle(const Lists& up, Span listed) {
  const int n = up.n();
  std::vector<char> done(n);
  for (int x : listed) done[x] = true;
  Ints lower(n, -1);  // Each element that is left has one below it that is left too.
  for (int x = n - 1; x >= 0; --x)
    for (int y : up[x])
      if (!done[x]) lower[y] = x;
  int start = int(std::ranges::find(done, 0) - done.begin());
  if (start == n) return {};
  // Going down from there meets an element twice, and that one lies on a cycle.
  while (!done[start]) {
    done[start] = true;
    start = lower[start];
    if (start < 0) throw std::invalid_argument("not what the sort has listed");
  }
  const SearchTree walk = breadth_first(up, std::array{start}, {}, n, n);
  for (int x : walk.met)
    if (up.has(x, start)) return walk.path_to(x);
  throw std::invalid_argument("not what the sort has listed");
}

// The minimal elements of a module are freed together. If they are neighbours on the stack, the
// module becomes a stretch, since nothing else is freed until it is finished. A first sort finds
// out how to arrange them. In its tree, where x is the parent of those that it frees, an arc
// between the subtrees of two siblings joins their lists. All arcs within a module come before any
// that leaves it upwards, so the minimal elements of a connected module form one list at some time.
Ints factorising(const Lists& up, const Lists& down) {
  const int n = up.n();
  Ints parent(n), depth(n + 1, 0), path{n};
  const Ints first = sort_with_stack(up, [&](int x, std::span<int> freed) {
    for (int y : freed) {
      parent[y] = x;
      depth[y] = depth[x] + 1;
    }
  });
  Siblings siblings(n);
  DisjointSets finished(n);  // The root of each set is the top of a subtree that is finished.
  Ints child(n + 1, -1);     // the first child of each finished element
  // The children of the elements on the path form a stack, and `marks` says where each one's start.
  Ints children, marks{0};
  // On leaving an element, the lists of its children become one, and their subtrees join its own.
  const auto leave = [&] {
    const int x = path.back();
    for (std::size_t i = marks.back(); i + 1 < children.size(); ++i)
      siblings.join(children[i], children[i + 1]);
    if (std::ssize(children) > marks.back()) child[x] = siblings.lists.find(children.back());
    children.resize(marks.back());
    path.pop_back();
    marks.pop_back();
    if (x == n) return;
    for (int c = child[x]; c >= 0; c = siblings.next[c]) finished.join(x, c);
  };
  InterruptPoll interrupts;
  for (int y : first) {
    interrupts.poll();
    while (path.back() != parent[y]) leave();
    children.push_back(y);
    path.push_back(y);
    marks.push_back(int(children.size()));
    for (int x : down[y]) {
      if (depth[x] < std::ssize(path) && path[depth[x]] == x) continue;
      const int top = finished.find(x);
      siblings.join(top, path[depth[top]]);
    }
  }
  while (!path.empty()) leave();

  // The second sort follows the preorder of the rearranged tree. It reuses the memory of `depth`.
  Ints& key = depth;
  for (int x = child[n], count = 0; x >= 0;) {
    key[x] = count++;
    int next = child[x];
    for (; next < 0 && x < n; x = parent[x]) next = siblings.next[x];
    x = next;
  }
  return sort_with_stack(up, [&](int, std::span<int> freed) {
    if (freed.size() > 1) std::ranges::sort(freed, [&](int x, int y) { return key[x] > key[y]; });
  });
}

}  // namespace linsemi
