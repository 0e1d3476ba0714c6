#pragma once

#include <Eigen/Geometry>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace quoin {

/// Named arrays of numbers, being saved or being loaded. Whatever must outlast a checkpoint has one
/// function, `carry`, which names its values and serves both ways.
///
/// A value is a number, an enumeration, a quaternion or a matrix of fixed size. One whose array is
/// absent keeps what it has, so a checkpoint still loads after a later release has added to it.
/// Names are therefore kept for ever.
class Checkpoint {
 public:
  using Array = std::vector<double>;
  enum class Direction { saving, loading };

  /// An array does not fit what is loaded from it.
  class Misfit : public std::runtime_error {
   public:
    explicit Misfit(const std::string& name) : std::runtime_error(name + " does not fit") {}
  };

  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  virtual ~Checkpoint() = default;

  bool is_loading() const { return direction_ == Direction::loading; }

  template <class T>
  void value(const std::string& name, T& value) {
    column(name, std::span(&value, 1));
  }

  /// One value of each item, or of what each points to. Their number must be known already.
  template <class Items, class Member = std::identity>
  void column(const std::string& name, Items&& items, Member member = {}) {
    constexpr std::size_t width =
        width_of<std::remove_cvref_t<decltype(std::invoke(member, *items.begin()))>>();
    transfer(name, items.size(), width, [&](double* numbers) {
      for (auto& item : items) numbers = copy(std::invoke(member, item), numbers);
    });
  }

  /// The number of items in a vector, which loading resizes.
  template <class T>
  void count(const std::string& name, std::vector<T>& items) {
    counts(name, std::span(&items, 1), std::identity());
  }

  /// The same for a vector in each item. Returns their sum.
  template <class Items, class Member>
  std::size_t counts(const std::string& name, Items&& items, Member member) {
    std::vector<std::size_t> sizes;
    sizes.reserve(items.size());
    for (auto& item : items) sizes.push_back(std::invoke(member, item).size());
    column(name + "/count", sizes);
    std::size_t total = 0;
    auto size = sizes.begin();
    for (auto& item : items) {
      std::invoke(member, item).resize(*size);
      total += *size++;
    }
    return total;
  }

  /// A vector of values, with its length.
  template <class T>
  void list(const std::string& name, std::vector<T>& values) {
    lists(name, std::span(&values, 1), std::identity());
  }

  /// A vector of values in each item.
  template <class Items, class Member>
  void lists(const std::string& name, Items&& items, Member member) {
    using Entry = std::remove_cvref_t<decltype(std::invoke(member, *items.begin()).front())>;
    transfer(name + "/values", counts(name, items, member), width_of<Entry>(), [&](double* next) {
      for (auto& item : items) {
        for (Entry& entry : std::invoke(member, item)) next = copy(entry, next);
      }
    });
  }

 protected:
  explicit Checkpoint(Direction direction) : direction_(direction) {}

  /// The array has rows of `width` numbers.
  virtual void save(const std::string& name, Array array, std::size_t width) = 0;
  virtual std::optional<Array> load(const std::string& name) = 0;

  Direction direction_;

 private:
  template <class T>
  static constexpr std::size_t width_of() {
    if constexpr (std::is_scalar_v<T>) {
      return 1;
    } else if constexpr (std::is_same_v<T, Eigen::Quaterniond>) {
      return 4;
    } else {
      return T::SizeAtCompileTime;
    }
  }

  /// Copies a value to or from an array, and returns the place of the next.
  template <class T>
  double* copy(T& value, double* numbers) const {
    if constexpr (std::is_scalar_v<T>) {
      if (is_loading()) value = static_cast<T>(*numbers);
      *numbers = static_cast<double>(value);
      return numbers + 1;
    } else if constexpr (std::is_same_v<T, Eigen::Quaterniond>) {
      return copy(value.coeffs(), numbers);
    } else {
      for (std::size_t i = 0; i < width_of<T>(); ++i) numbers = copy(value.data()[i], numbers);
      return numbers;
    }
  }

  void transfer(const std::string& name, std::size_t rows, std::size_t width,
                const std::function<void(double*)>& copy_all);
};

}  // namespace quoin
