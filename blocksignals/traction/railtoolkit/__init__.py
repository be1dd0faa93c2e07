"""The running paths and rolling stock of railtoolkit, and the model that TrainRuns.jl gives them."""
