// Runs a plan: messages up the elimination order, then one draw a vertex on the way back.
import { ChimeraOp, NumberFormat, OP_BITS, TEMPERATURE_BYTES } from '../codes';
import { fillWords, Random, words } from '../random';
import { Temperature } from '../temperature';
import { setBeta } from '../vector-math';
import { fillChances } from './byte-draw';
import { Cells } from './cells';
import { Draw } from './draw';
import { chimeraEnergy } from './energy';
import { heatBath } from './heat-bath';
import {
  DrawCell,
  DrawChain,
  DrawHub,
  DrawRoot,
  DrawSpins,
  HoldCell,
  HoldChain,
  HoldSpins,
  Join,
  Scratch,
  SendCell,
  SendChain,
  SendHub,
  SendLeaf,
  SendSpins,
  State,
} from './instructions';
import { Energies, FreeEnergies, Weights } from './lanes';
import { Tables } from './tables';
import {
  DrawWide,
  ExpandCell,
  ExpandChain,
  Normalise,
  Product,
  SendRung,
  Step,
  Sum,
  Transpose,
} from './wide-instructions';

let scratchRows: usize = 0;

export function setScratch(address: usize): void {
  scratchRows = address;
}

/** A plan starts with this. */
@unmanaged
class PlanHeader {
  rowDraws: i32;
  quadDraws: i32;
}

/** The random word for the next draw. */
let nextWord: usize = 0;

/** Does a run of instructions of one kind, which need only rows and tables. */
function applyAll<Instruction, T, Kind>(at: usize, end: usize, tables: usize): void {
  const scratch = changetype<Scratch<T>>(scratchRows);
  do changetype<Instruction>(at).apply<T, Kind>(changetype<Cells<T, Kind>>(tables), scratch);
  while ((at += offsetof<Instruction>()) < end);
}

/** The same for instructions that read the state. */
function runAll<Instruction, T, Kind>(at: usize, end: usize, tables: usize, state: State): void {
  const scratch = changetype<Scratch<T>>(scratchRows);
  do changetype<Instruction>(at).run<T, Kind>(changetype<Cells<T, Kind>>(tables), scratch, state);
  while ((at += offsetof<Instruction>()) < end);
}

function drawAll<Instruction, T, Kind>(
  at: usize,
  end: usize,
  tables: usize,
  state: State,
  wordsEach: usize,
): void {
  const scratch = changetype<Scratch<T>>(scratchRows);
  let random = nextWord;
  do {
    changetype<Instruction>(at).draw<T, Kind>(changetype<Draw<T, Kind>>(tables), scratch, state, random);
    random += 4 * wordsEach;
  } while ((at += offsetof<Instruction>()) < end);
  nextWord = random;
}

function runWide<T, Kind>(op: ChimeraOp, at: usize, end: usize, tables: usize, state: State): void {
  if (op === ChimeraOp.Step) applyAll<Step, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.Normalise) applyAll<Normalise, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.Transpose) applyAll<Transpose, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.Sum) applyAll<Sum, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.Product) applyAll<Product, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.ExpandCell) applyAll<ExpandCell, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.ExpandChain) applyAll<ExpandChain, T, Kind>(at, end, tables);
  else if (op === ChimeraOp.SendRung) applyAll<SendRung, T, Kind>(at, end, tables);
  else drawAll<DrawWide, T, Kind>(at, end, tables, state, 1);
}

function run<T, Kind>(plan: usize, state: State, temperature: Temperature): void {
  const tables = changetype<usize>(temperature) + TEMPERATURE_BYTES;
  const rows = changetype<Cells<T, Kind>>(tables);
  const header = changetype<PlanHeader>(plan);
  const quadWords = rows.minimises ? 1 : 4;
  fillWords(header.rowDraws + quadWords * header.quadDraws);
  nextWord = words;
  rows.fillOnes(scratchRows);
  for (let end = plan + offsetof<PlanHeader>(); ;) {
    const op = <ChimeraOp>load<u8>(end);
    const at = end + 4;
    end = at + (load<u32>(end) >> OP_BITS);
    switch (op) {
      case ChimeraOp.HoldSpins:
        runAll<HoldSpins, T, Kind>(at, end, tables, state);
        break;
      case ChimeraOp.SendSpins:
        runAll<SendSpins, T, Kind>(at, end, tables, state);
        break;
      case ChimeraOp.SendLeaf:
        runAll<SendLeaf, T, Kind>(at, end, tables, state);
        break;
      case ChimeraOp.SendHub:
        applyAll<SendHub, T, Kind>(at, end, tables);
        break;
      case ChimeraOp.HoldCell:
        runAll<HoldCell, T, Kind>(at, end, tables, state);
        break;
      case ChimeraOp.HoldChain:
        runAll<HoldChain, T, Kind>(at, end, tables, state);
        break;
      case ChimeraOp.Join:
        applyAll<Join, T, Kind>(at, end, tables);
        break;
      case ChimeraOp.SendChain:
        applyAll<SendChain, T, Kind>(at, end, tables);
        break;
      case ChimeraOp.SendCell:
        applyAll<SendCell, T, Kind>(at, end, tables);
        break;
      case ChimeraOp.DrawRoot:
        drawAll<DrawRoot, T, Kind>(at, end, tables, state, 1);
        break;
      case ChimeraOp.DrawChain:
        drawAll<DrawChain, T, Kind>(at, end, tables, state, 1);
        break;
      case ChimeraOp.DrawCell:
        drawAll<DrawCell, T, Kind>(at, end, tables, state, 1);
        break;
      case ChimeraOp.DrawHub:
        drawAll<DrawHub, T, Kind>(at, end, tables, state, quadWords);
        break;
      case ChimeraOp.DrawSpins:
        drawAll<DrawSpins, T, Kind>(at, end, tables, state, quadWords);
        break;
      case ChimeraOp.HeatBath:
        heatBath(at, end, changetype<usize>(state), temperature);
        break;
      case ChimeraOp.End:
        return;
      default:
        // Bytes are chosen only for trees.
        if (sizeof<T>() > 1) runWide<T, Kind>(op, at, end, tables, state);
    }
  }
}

function runInFormat(plan: usize, address: usize, at: Temperature): void {
  const state = changetype<State>(address);
  setBeta(at.beta);
  if (at.format === NumberFormat.MinI8) run<i8, Energies>(plan, state, at);
  else if (at.format === NumberFormat.SumF32) run<f32, Weights>(plan, state, at);
  else if (at.format === NumberFormat.SumF64) run<f64, Weights>(plan, state, at);
  else if (at.format === NumberFormat.SumLog) run<f64, FreeEnergies>(plan, state, at);
  else if (at.format === NumberFormat.MinI16) run<i16, Energies>(plan, state, at);
  else if (at.format === NumberFormat.MinI32) run<i32, Energies>(plan, state, at);
  else run<f64, Energies>(plan, state, at);
}

/** Lets a temperature that needs logarithms try a draw at a warmer one first. `zero` minimises. */
export function setProposal(at: Temperature, warmer: Temperature, zero: Temperature): void {
  at.warmer = changetype<usize>(warmer);
  at.zero = changetype<usize>(zero);
}

/**
 * Rejection sampling. A draw at a warmer beta' that is kept with the chance exp(-(beta - beta') (E - least E))
 * has exactly the distribution at beta. So has the plain update that follows a rejection.
 */
function keepsWarmerDraw(plan: usize, state: usize, at: Temperature): bool {
  const warmer = changetype<Temperature>(at.warmer);
  runInFormat(plan, state, changetype<Temperature>(at.zero));
  const least = chimeraEnergy(state);
  runInFormat(plan, state, warmer);
  const excess = chimeraEnergy(state) - least;
  return excess === 0 || Random.uniform() < Math.exp((warmer.beta - at.beta) * excess);
}

export function chimeraUpdate(plan: usize, state: usize, at: Temperature): void {
  if (!at.warmer || !keepsWarmerDraw(plan, state, at)) runInFormat(plan, state, at);
}

/** Fills a temperature's record, and its rows unless the plans have no use for them. */
export function prepareChimera(at: Temperature, withRows: bool): void {
  setBeta(at.beta);
  fillChances(at);
  if (!withRows) return;
  const tables = changetype<usize>(at) + TEMPERATURE_BYTES;
  if (at.format === NumberFormat.SumF32) changetype<Tables<f32, Weights>>(tables).fill();
  else if (at.format === NumberFormat.SumF64) changetype<Tables<f64, Weights>>(tables).fill();
  else if (at.format === NumberFormat.MinI8) changetype<Tables<i8, Energies>>(tables).fill();
  else if (at.format === NumberFormat.MinI16) changetype<Tables<i16, Energies>>(tables).fill();
  else if (at.format === NumberFormat.MinI32) changetype<Tables<i32, Energies>>(tables).fill();
  // Free energies start from the same tables.
  else changetype<Tables<f64, Energies>>(tables).fill();
}
