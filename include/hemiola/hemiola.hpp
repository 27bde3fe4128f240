#pragma once

#include <hemiola/analysis.hpp>
#include <hemiola/catalog.hpp>
#include <hemiola/cells.hpp>
#include <hemiola/communicator.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/integrate.hpp>
#include <hemiola/math.hpp>
#include <hemiola/options.hpp>
#include <hemiola/report.hpp>
#include <hemiola/sensitivities.hpp>
#include <hemiola/single.hpp>
#include <hemiola/solve.hpp>
#include <hemiola/solver.hpp>
#include <hemiola/system.hpp>
#include <hemiola/tables.hpp>
