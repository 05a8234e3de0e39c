import os

# Without this, one of scikit-learn's checks skips. It must be set before SciPy is imported.
os.environ["SCIPY_ARRAY_API"] = "1"
