import { significant } from '../digits';
import { lengthOf } from '../experiments/groups';
import { collapseText } from '../experiments/summary/transitions';
import { bestExponents, nearTransition, scaledTemperature, type Exponents } from '../statistics/collapse';
import { axisOf, byTemperature, curveSet } from './curves';
import { ALL_SIZES, groupsIn, INTERVALS, listed, pointAt, type Chart, type View } from './view';

/** Until there is a fit to start from. */
const FIRST_NU = 1.5;

/** The exponents that the user has set, with any other fitted, and a sentence that says which is which. */
function exponentsOf(view: View): [Exponents, string] {
  const {
    runs: [run],
    ensemble,
    method,
    collapsed,
    tc,
    nu,
  } = view;
  const fitted = run.collapses.find(
    (each) => each.ensemble === ensemble && each.method === method && each.observable === collapsed,
  );
  const start = { tc: tc ?? fitted?.tc.value ?? 0, nu: nu ?? fitted?.nu.value ?? FIRST_NU };
  if (tc !== undefined && nu !== undefined) return [start, 'Tc and ν are as you set them.'];
  if (fitted && tc === undefined && nu === undefined) return [start, `Fitted: ${collapseText(fitted)}.`];
  const points = run.curves.flatMap((curves) => {
    const group = run.groups.find(({ name }) => name === curves.group);
    if (group?.ensemble !== ensemble || curves.method !== method) return [];
    return byTemperature(curves, collapsed).map(([temperature, { value, low, high }]) => ({
      ...{ length: lengthOf(group), temperature, value },
      error: (high ?? NaN) - (low ?? NaN),
    }));
  });
  // A transition at T = 0 has no window around it.
  const near = tc === 0 ? points.filter(({ error }) => error > 0) : nearTransition(points, start.tc);
  if (!near?.length)
    return [
      start,
      'Nothing could be fitted, since the sizes do not cross among enough temperatures. Set Tc and ν.',
    ];
  const held = tc === undefined ? 'nu' : 'tc';
  return [
    bestExponents(near, start, held),
    `${held === 'tc' ? 'Tc is as you set it, and ν' : 'ν is as you set it, and Tc'} is fitted.`,
  ];
}

/** One ensemble's sizes against (T - T_c) L^(1/nu), where they fall on one curve if the exponents are right. */
export function collapseChart(view: View): Chart {
  const [exponents, origin] = exponentsOf(view);
  const { series, subject, conditions, notes } = curveSet(
    view,
    ALL_SIZES,
    (curves, group) => ({
      points: byTemperature(curves, view.collapsed).map(([temperature, estimate]) =>
        pointAt(scaledTemperature(temperature, lengthOf(group), exponents), estimate),
      ),
    }),
    groupsIn(view).filter(({ ensemble }) => ensemble === view.ensemble),
  );
  const [tc, nu] = [significant(exponents.tc), significant(exponents.nu)];
  return {
    title: `Collapse${subject}`,
    caption: `Drawn with Tc = ${tc} and ν = ${nu}. ${origin} ${INTERVALS}${notes}`,
    conditions: listed(conditions, `$T_c = ${tc}$`, `$\\nu = ${nu}$`),
    x: { label: '(T − T_c) L^(1/ν)', printed: '$(T - T_c) L^{1/\\nu}$', column: 'scaled_temperature' },
    y: axisOf(view.collapsed),
    series: series.map((each) => ({ ...each, draw: 'points' })),
  };
}
