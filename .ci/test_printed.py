"""The comparison with a release fails on a changed value, and on nothing that a release allows."""
import unittest

import printed

RUIN = """note: a note
u  horizon (days)  value   error   method
0  7               0.5     1.0e-3  inversion
5  7               0.25    1.0e-3  inversion
"""
FIT = """sample  rank  log_likelihood  law
claims  1     -3338.4771      lognormal(6.95288, 0.9747)
wait    1     -485.03949      exp(0.806027)

The best law is --claims 'lognormal(6.95288, 0.9747)'.
"""
REPLY = '{"id":1,"status":0,"table":[{"u":0,"value":0.5,"error":1e-16,"method":"exact"}],"notes":[]}'


def differences(then, today):
    return list(printed.differences(printed.tables(then), printed.tables(today)))


class Comparison(unittest.TestCase):
    def assert_breaks(self, breaks, then, old, new):
        self.assertIn(old, then)
        self.assertEqual(bool(differences(then, then.replace(old, new))), breaks, f"{old} to {new}")

    def test_a_value_may_move_by_the_sum_of_the_errors(self):
        self.assert_breaks(False, RUIN, "0.25  ", "0.252 ")
        self.assert_breaks(True, RUIN, "0.25  ", "0.2521")
        self.assert_breaks(True, RUIN, "0.25", "    ")
        self.assert_breaks(True, "u,value,error\n0,1e-900,1e-910\n", "1e-900", "2e-900")
        self.assert_breaks(True, REPLY, "0.5", "0.5000001")

    def test_a_simulation_may_move_by_four_standard_errors(self):
        simulated = RUIN.replace("inversion", "simulation")
        self.assert_breaks(False, simulated, "0.25  ", "0.2556")
        self.assert_breaks(True, simulated, "0.25  ", "0.2557")

    def test_rows_arguments_and_columns_are_kept(self):
        self.assert_breaks(True, RUIN, "5  7", "5  8")
        self.assert_breaks(True, RUIN, "horizon", "elapsed")
        self.assert_breaks(True, RUIN, RUIN.splitlines()[-1], "")
        self.assert_breaks(True, REPLY, '"status":0', '"status":2')

    def test_methods_notes_and_further_columns_are_free(self):
        self.assert_breaks(False, RUIN, "inversion", "exact")
        self.assert_breaks(False, RUIN, "a note", "another")
        self.assert_breaks(False, RUIN, "method", "method     low")

    def test_an_ellipsis_stands_for_rows(self):
        first, last = RUIN.splitlines()[2:]
        for shown, value in ((RUIN.replace(last, "..."), "0.5 "), (RUIN.replace(first, "..."), "0.25")):
            self.assertFalse(differences(shown, RUIN))
            self.assertTrue(differences(shown, RUIN.replace(value, "0.75")))

    def test_a_fit_may_only_get_better(self):
        self.assert_breaks(True, FIT, "-3338.4771", "-3338.5771")
        self.assert_breaks(False, FIT, "-3338.4771", "-3338.3771")
        self.assert_breaks(True, FIT, "0.9747", "0.9847")
        self.assert_breaks(True, FIT, "exp(", "gamma(")

    def test_formulas_are_told_from_words(self):
        formula = "psi(u) = exp(-R*u)\n  where R = 1\n    and S = 2"
        self.assertEqual(printed.formulas("note: a note\n" + formula), [formula])
        self.assertEqual(printed.formulas("It is\n    a = R\n      where R = 1\n    b = 2\n\n" + FIT),
                         ["a = R\n      where R = 1", "b = 2"])
