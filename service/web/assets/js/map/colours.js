import { palette } from "../setup.js";

/**
 * Colour by id for the depots that either plan opens. A depot keeps its own colour from plan to
 * plan, unless another open depot has it and one is spare.
 */
export function depotColours(network, plan, otherPlan) {
  const [colours, spare, waiting] = [new Map(), new Set(palette), []];
  const own = (id) => palette[network.depots.get(id).index % palette.length];
  for (const id of new Set([...plan.open_depots, ...(otherPlan?.open_depots ?? [])])) {
    if (spare.delete(own(id))) colours.set(id, own(id));
    else waiting.push(id);
  }
  for (const id of waiting) {
    const [colour = own(id)] = spare;
    spare.delete(colour);
    colours.set(id, colour);
  }
  return colours;
}
