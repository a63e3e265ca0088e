package dev.rowsmith.tests.mapping;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Transient;

/** A mutable class, mapped through a field and through accessors. */
@Entity
public class Account {
  @Id @Identity Long id;
  private String planName;
  private boolean active;
  @Transient String note = "unsaved";

  public String getPlanName() {
    return planName;
  }

  public void setPlanName(String planName) {
    this.planName = planName;
  }

  public boolean isActive() {
    return active;
  }

  public void setActive(boolean active) {
    this.active = active;
  }
}
