// The one-year capital at 0.5% from 200,000 paths, by a plain loop on one core. Prints the seconds and the capital.
// Arguments: a file with one amount on each line, and the claims a year. The loading is 10%.
#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <numeric>
#include <random>
#include <string>
#include <vector>

int main(int, char** arguments) {
  std::vector<double> amounts;
  std::ifstream file(arguments[1]);
  for (double amount; file >> amount;) amounts.push_back(amount);
  const double rate = std::stod(arguments[2]);
  const double premium = 1.1 * rate * std::accumulate(amounts.begin(), amounts.end(), 0.0) / amounts.size();
  const auto start = std::chrono::steady_clock::now();
  std::mt19937_64 random(1);
  std::exponential_distribution<double> wait(rate);
  std::uniform_int_distribution<size_t> pick(0, amounts.size() - 1);
  std::vector<double> losses(200000);
  for (double& greatest : losses) {
    double paid = 0;
    for (double time = wait(random); time <= 1; time += wait(random)) {
      paid += amounts[pick(random)];
      greatest = std::max(greatest, paid - premium * time);
    }
  }
  const auto place = losses.end() - losses.size() / 200;
  std::nth_element(losses.begin(), place, losses.end());
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << ' ' << *place << '\n';
}
