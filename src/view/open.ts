// The two ways between the model and its view. What publishes may import neither: it is handed a view.
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { PublicView } from './public-view.ts';

const views = new WeakMap<KnowledgeBase, PublicView>();
const models = new WeakMap<PublicView, KnowledgeBase>();

export function publicView(kb: KnowledgeBase): PublicView {
  const view = views.get(kb) ?? new PublicView(kb);
  views.set(kb, view);
  models.set(view, kb);
  return view;
}

export function modelOf(view: PublicView): KnowledgeBase {
  const kb = models.get(view);
  if (!kb) throw new TypeError('A view is made by publicView().');
  return kb;
}
