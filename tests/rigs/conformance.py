"""Holds the registered kernel to the protocol, with Jupyter's own test suite and client."""

import unittest

import jupyter_kernel_test


class CourseKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "uqnotebooks"
    language_name = "C#"
    file_extension = ".cs"

    code_hello_world = 'Console.WriteLine("hello, world");'
    code_stderr = 'Console.Error.WriteLine("careful");'
    code_generate_error = 'throw new Exception("boom");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"σ"', "result": "σ"}]
    code_display_data = [{"code": 'display(HTML("<b>bold</b>"));', "mime": "text/html"}]
    code_inspect_sample = "Math.Sqrt"
    completion_samples = [{"text": "Math.Sq", "matches": {"Sqrt"}}]
    complete_code_samples = ["1", "var x = 1;", "int F() {\n  return 1;\n}"]
    incomplete_code_samples = ["int F() {", "Math.Max(1,"]
    invalid_code_samples = ["var x = 1 2;"]

    # C# has no pager and no clear_output, and the kernel keeps no history.
    test_pager = test_clear_output = test_history = None

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # The suite allows a cell 15 seconds, which a busy machine may need for the compiler's start alone.
        cls.kc.execute_interactive("", timeout=300)

    def test_restart_forgets_the_variables(self):
        self.kc.execute_interactive("var forgotten = 1;", timeout=300)
        self.km.restart_kernel()
        self.kc.wait_for_ready(timeout=300)
        reply = self.kc.execute_interactive("forgotten", timeout=300, output_hook=lambda message: None)
        self.assertIn("CS0103", reply["content"]["evalue"])
        self.assertEqual(1, reply["content"]["execution_count"])


if __name__ == "__main__":
    unittest.main()
