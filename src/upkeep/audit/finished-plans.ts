import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { plural, truncate } from '../../text.ts';
import type { Finding } from './finding.ts';

export function findFinishedPlans(kb: KnowledgeBase): Finding[] {
  return kb.published.flatMap((plan): Finding | [] => {
    if (plan.kind !== 'plan' || plan.role !== 'entry' || plan.lifecycle !== 'current') return [];
    const { status } = plan;
    const { done, total } = plan.facts.tasks;
    if (status?.group !== 'active' || total === 0 || done < total) return [];
    return {
      path: plan.path,
      kind: 'finished-plan',
      evidence: `Its status is "${truncate(status.text, 60)}", with ${done} of ${plural(total, 'box', 'boxes')} ticked.`,
      suggestion: 'Update: set its status to completed, or add the work that is left.',
      related: [],
    };
  });
}
